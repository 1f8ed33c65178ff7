# Hardware popcount is all that the library asks of an x86-64 processor beyond the baseline.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_compile_options(-mpopcnt)
  target_compile_options(seesaw PRIVATE -mpopcnt)
endif()

# Moves the sources that match the patterns into a part of the library with options of its own.
macro(seesaw_add_part part)
  file(GLOB part_sources CONFIGURE_DEPENDS ${ARGN})
  list(REMOVE_ITEM sources ${part_sources})
  add_library(${part} OBJECT ${part_sources})
  seesaw_compile_folders_together(${part})
  target_include_directories(${part} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_sources(seesaw PRIVATE $<TARGET_OBJECTS:${part}>)
endmacro()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# A bit set has single bits written and is then read whole, which stalls vector loads.
seesaw_add_part(seesaw_hosts hosts/*.cpp ${PROJECT_SOURCE_DIR}/bounds/*.cpp)
target_compile_options(seesaw_hosts PRIVATE -fno-tree-vectorize)

# Fused multiply-adds would round differently on different instruction sets.
seesaw_add_part(seesaw_kernels engine/kernel/*.cpp)
target_compile_options(seesaw_kernels PRIVATE -ffp-contract=off)
# The baseline form runs as fast at this level, and compiles sooner.
set_property(SOURCE engine/kernel/baseline.cpp PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
# g++ copies counters 16 bytes at a time unless told otherwise, which stalls the next wider load.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-mmove-max=256 SEESAW_HAS_MOVE_MAX)
if(SEESAW_HAS_MOVE_MAX)
  set_property(SOURCE engine/kernel/avx2.cpp PROPERTY COMPILE_OPTIONS -mmove-max=256 -mstore-max=256)
endif()

# Only these files see Eigen, so users of the library need none. If they have their own, built for
# other vectors, the linker must not mix its inline functions with ours: hence the other namespace.
seesaw_find_at_least(Eigen3 3.4 NO_MODULE)
seesaw_add_part(seesaw_spectral engine/spectral/*.cpp)
target_compile_definitions(seesaw_spectral PRIVATE Eigen=seesaw_eigen)
target_link_libraries(seesaw_spectral PRIVATE Eigen3::Eigen)

target_sources(seesaw PRIVATE ${sources})
target_link_libraries(seesaw PRIVATE TBB::tbb)
if(SEESAW_SANITIZE MATCHES thread AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # With ThreadSanitizer, this pass of g++ 12 crashes on the AVX-512 counters.
  target_compile_options(seesaw_kernels PRIVATE -fno-tree-sra)
endif()
