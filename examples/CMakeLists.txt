# A project of its own: cmake -S examples -B build-examples -DCMAKE_PREFIX_PATH=WHERE_SEESAW_IS
cmake_minimum_required(VERSION 3.21)
project(seesaw_examples LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(NOT TARGET seesaw::seesaw)
  find_package(seesaw REQUIRED)
endif()

enable_testing()
foreach(example solve own_bound)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE seesaw::seesaw)
  add_test(NAME ${example} COMMAND ${example})
endforeach()
