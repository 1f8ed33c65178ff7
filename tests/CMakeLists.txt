find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(seesaw_test_support STATIC ${support_sources})
target_include_directories(seesaw_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(seesaw_test_support PUBLIC SEESAW_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(seesaw_test_support PUBLIC seesaw GTest::gtest)

# Makes the test program FOLDER_tests from tests/FOLDER/*.cpp. Further arguments are libraries.
function(seesaw_add_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_tests ${sources} thread_sanitizer.cpp)
  # Tests spend their time in the library, and compile several times faster unoptimised.
  target_compile_options(${folder}_tests PRIVATE -O0)
  target_link_libraries(${folder}_tests PRIVATE seesaw_test_support GTest::gtest_main ${ARGN})
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endfunction()

seesaw_add_tests(graph)
add_subdirectory(graph/benchmark)
add_subdirectory(benchmark)
seesaw_add_tests(fuzz)
target_compile_definitions(fuzz_tests PRIVATE SEESAW_SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds")
add_subdirectory(fuzz)
seesaw_add_tests(bounds)
seesaw_add_tests(solvers)
seesaw_add_tests(auto)
seesaw_add_tests(listing)
seesaw_add_tests(groups)
add_test(NAME check_includes COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/scripts/check-includes)

# These run the command as a user would.
if(SEESAW_BUILD_COMMAND)
  foreach(folder cli data harness)
    seesaw_add_tests(${folder} seesaw_harness)
    add_dependencies(${folder}_tests seesaw_command)
    target_compile_definitions(${folder}_tests PRIVATE
                               SEESAW_PROGRAM="$<TARGET_FILE:seesaw_command>")
  endforeach()
  add_test(NAME benchmark_command
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/scripts/benchmark $<TARGET_FILE:seesaw_command>)
  add_test(NAME prove_dimacs
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/scripts/prove-dimacs $<TARGET_FILE:seesaw_command>)
  add_library(seesaw_mock_file_system MODULE harness/mock/file_system.cpp)
  add_dependencies(harness_tests seesaw_mock_file_system)
  target_compile_definitions(harness_tests PRIVATE
                             SEESAW_MOCK_FILE_SYSTEM="$<TARGET_FILE:seesaw_mock_file_system>")
endif()
