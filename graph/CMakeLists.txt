file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(seesaw PRIVATE ${sources})
target_link_libraries(seesaw PRIVATE ${CMAKE_DL_LIBS})

# Only the headers: each library is loaded when a file needs it.
foreach(header archive expat zlib)
  find_path(SEESAW_${header}_INCLUDE_DIR ${header}.h REQUIRED)
  target_include_directories(seesaw SYSTEM PRIVATE ${SEESAW_${header}_INCLUDE_DIR})
endforeach()
