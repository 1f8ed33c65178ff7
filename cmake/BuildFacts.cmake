# The version, the commit and the catalogue go into one small generated file, so that a new commit
# recompiles nothing else.
set(facts ${PROJECT_BINARY_DIR}/build_facts.cpp)
file(RELATIVE_PATH share_from_program ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_DATADIR}/seesaw)
add_custom_target(seesaw_write_build_facts
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${facts}
          -DVERSION=${PROJECT_VERSION} -DSHARE_FROM_PROGRAM=${share_from_program}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}, $<CONFIG>"
          -P ${PROJECT_SOURCE_DIR}/cmake/WriteBuildFacts.cmake
  BYPRODUCTS ${facts}
  COMMENT "Checking the build id"
  VERBATIM)
add_library(seesaw_build_facts STATIC ${facts})
add_dependencies(seesaw_build_facts seesaw_write_build_facts)
target_include_directories(seesaw_build_facts PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(seesaw_harness PUBLIC seesaw_build_facts)
