find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(seesaw_command ${sources})
set_target_properties(seesaw_command PROPERTIES OUTPUT_NAME seesaw
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(seesaw_command PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(seesaw_command PRIVATE seesaw_harness CLI11::CLI11)
# No time is spent here, and CLI11 and JSON compile much faster this way.
target_compile_options(seesaw_command PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_options(seesaw_command PRIVATE LINKER:--as-needed)
seesaw_compile_folders_together(seesaw_command)

if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET seesaw_command POST_BUILD
    COMMAND seesaw_command describe > seesaw.1
    COMMAND seesaw_command describe --bash > seesaw.bash
    BYPRODUCTS seesaw.1 seesaw.bash)
endif()
