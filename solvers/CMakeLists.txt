file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(seesaw PRIVATE ${sources})
target_link_libraries(seesaw PRIVATE TBB::tbb)

# Hardware popcount is all that the library asks of an x86-64 processor beyond the baseline.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(seesaw PRIVATE -mpopcnt)
endif()

# A bit set has single bits written and is then read whole, which stalls vector loads.
file(GLOB bit_parallel_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/bounds/*.cpp hosts/*.cpp)
set_source_files_properties(${bit_parallel_sources} TARGET_DIRECTORY seesaw
                            PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
