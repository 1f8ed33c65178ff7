# Run as a script on every build. OUTPUT is touched only when its content changes.
set(commit unknown)
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                  WORKING_DIRECTORY "${SOURCE}" RESULT_VARIABLE failed OUTPUT_VARIABLE described
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(commit ${described})
  endif()
endif()

set(hashes "")
foreach(folder include graph bounds solvers)
  file(GLOB_RECURSE files "${SOURCE}/${folder}/*")
  foreach(file IN LISTS files)
    if(file MATCHES "\\.(cpp|hpp|inc|txt)$" AND EXISTS "${file}")
      file(SHA1 "${file}" hash)
      string(APPEND hashes ${hash})
    endif()
  endforeach()
endforeach()
string(SHA1 source_hash "${hashes}")
string(SUBSTRING ${source_hash} 0 12 source_hash)

file(READ "${SOURCE}/data/catalogue.tsv" catalogue)
file(READ "${SOURCE}/data/known-sizes.tsv" known_sizes)
configure_file("${SOURCE}/cmake/build_facts.cpp.in" "${OUTPUT}" @ONLY)
