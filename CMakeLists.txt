cmake_minimum_required(VERSION 3.21)
project(seesaw VERSION 1.0.0 LANGUAGES CXX)

option(SEESAW_BUILD_COMMAND "Build the seesaw command and its harness" ${PROJECT_IS_TOP_LEVEL})
option(SEESAW_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
set(SEESAW_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra)
if(SEESAW_SANITIZE)
  add_compile_options(-fsanitize=${SEESAW_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${SEESAW_SANITIZE})
endif()

find_package(TBB REQUIRED)

# The library. Each folder adds its own sources to it.
add_library(seesaw STATIC)
add_library(seesaw::seesaw ALIAS seesaw)
target_compile_features(seesaw PUBLIC cxx_std_20)
target_include_directories(seesaw PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                  PRIVATE ${PROJECT_SOURCE_DIR})
add_subdirectory(graph)
add_subdirectory(bounds)
add_subdirectory(solvers)

if(SEESAW_BUILD_COMMAND)
  add_subdirectory(harness)
  add_subdirectory(cli)
endif()
if(SEESAW_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
