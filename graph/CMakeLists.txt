file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(seesaw PRIVATE ${sources})
target_link_libraries(seesaw PRIVATE ${CMAKE_DL_LIBS})
