option(SEESAW_BUILD_FUZZER "Build read_fuzzer, which needs Clang's libFuzzer" OFF)

if(SEESAW_BUILD_FUZZER)
  file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/graph/io/*.cpp)
  add_executable(read_fuzzer read_fuzzer.cpp check_reading.cpp ${reader_sources}
                 ${PROJECT_SOURCE_DIR}/graph/graph.cpp ${PROJECT_SOURCE_DIR}/graph/names.cpp
                 ${PROJECT_SOURCE_DIR}/graph/numbers.cpp)
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  target_compile_options(read_fuzzer PRIVATE ${sanitizers} -O1 -gline-tables-only)
  target_compile_definitions(read_fuzzer PRIVATE FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
                                                 _GLIBCXX_ASSERTIONS)
  target_link_options(read_fuzzer PRIVATE ${sanitizers})
  find_package(EXPAT REQUIRED)
  find_package(ZLIB REQUIRED)
  target_link_libraries(read_fuzzer PRIVATE EXPAT::EXPAT ZLIB::ZLIB ${CMAKE_DL_LIBS})
  target_include_directories(read_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}
                                                 ${PROJECT_SOURCE_DIR}/include)
endif()
