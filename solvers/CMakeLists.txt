file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/auto/spectral/[a-z_]+\\.cpp$")
target_sources(seesaw PRIVATE ${sources} $<TARGET_OBJECTS:seesaw_spectral>)
target_link_libraries(seesaw PRIVATE TBB::tbb)

# Hardware popcount is all that the library asks of an x86-64 processor beyond the baseline.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(seesaw PRIVATE -mpopcnt)
endif()

# A bit set has single bits written and is then read whole, which stalls vector loads.
file(GLOB bit_parallel_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/bounds/*.cpp hosts/*.cpp)
set_source_files_properties(${bit_parallel_sources} TARGET_DIRECTORY seesaw
                            PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)

# Fused multiply-adds would round differently on different instruction sets.
file(GLOB kernel_sources CONFIGURE_DEPENDS auto/kernel/*.cpp)
set_source_files_properties(${kernel_sources} TARGET_DIRECTORY seesaw
                            PROPERTIES COMPILE_OPTIONS -ffp-contract=off)

# Only these files see Eigen, so users of the library need none. If they have their own, built for
# other vectors, the linker must not mix its inline functions with ours: hence the other namespace.
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
file(GLOB spectral_sources CONFIGURE_DEPENDS auto/spectral/*.cpp)
add_library(seesaw_spectral OBJECT ${spectral_sources})
seesaw_compile_folders_together(seesaw_spectral)
target_include_directories(seesaw_spectral PRIVATE ${PROJECT_SOURCE_DIR}
                           ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(seesaw_spectral PRIVATE Eigen=seesaw_eigen)
target_link_libraries(seesaw_spectral PRIVATE Eigen3::Eigen)
