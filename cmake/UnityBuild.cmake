# Parsing and instantiating the same headers is most of a small file's compile time, so the files
# of a folder are compiled as one. -DCMAKE_UNITY_BUILD=OFF compiles each alone, which suits editing.
function(seesaw_compile_folders_together target)
  if(DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "TARGET_OBJECTS")
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    # Each kernel has its own instruction set, and a bound is rebuilt alone in seconds.
    if(path MATCHES "^(solvers/engine/kernel/|bounds/)")
      continue()
    endif()
    # A folder of the second level takes in its subfolders.
    if(path MATCHES "^(graph|solvers|harness|cli)(/[a-z_]+)?/")
      string(MAKE_C_IDENTIFIER ${CMAKE_MATCH_1}${CMAKE_MATCH_2} group)
      set_source_files_properties(${source} TARGET_DIRECTORY ${target}
                                  PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()
