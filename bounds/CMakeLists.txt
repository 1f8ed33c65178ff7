file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(seesaw PRIVATE ${sources})
