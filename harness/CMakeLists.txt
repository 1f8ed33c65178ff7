# Each shared library slows every start of the command, `solve` included. So SQLite is linked
# statically where it can be, and spdlog, fmt and xxHash are compiled from their headers.
find_library(SQLite3_LIBRARY NAMES libsqlite3.a sqlite3 NAMES_PER_DIR)
find_package(SQLite3 3.35 REQUIRED)
seesaw_find_at_least(SQLiteCpp 3.2)  # For tryExec.
seesaw_find_at_least(nlohmann_json 3.9)
find_package(spdlog REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
find_path(CURL_INCLUDE_DIR curl/curl.h)

set(embedded_files schema.sql ../configs/config.schema.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${embedded_files})
file(READ schema.sql database_schema)
file(READ ../configs/config.schema.json config_schema)
configure_file(schemas.cpp.in schemas.cpp @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(seesaw_harness STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/schemas.cpp)
target_include_directories(seesaw_harness PUBLIC ${PROJECT_SOURCE_DIR}
                                          PRIVATE ${XXHASH_INCLUDE_DIR})
target_compile_definitions(seesaw_harness PRIVATE FMT_HEADER_ONLY)
if(CURL_INCLUDE_DIR)
  target_include_directories(seesaw_harness SYSTEM PRIVATE ${CURL_INCLUDE_DIR})
  target_compile_definitions(seesaw_harness PRIVATE SEESAW_HAS_CURL)
else()
  message(NOTICE "libcurl was not found, so this seesaw will not download graphs.")
endif()
# The harness waits on processes and on SQLite. Optimising it harder only lengthens the build.
target_compile_options(seesaw_harness PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(seesaw_harness
  PUBLIC seesaw nlohmann_json::nlohmann_json
  PRIVATE SQLiteCpp spdlog::spdlog_header_only TBB::tbb ${CMAKE_DL_LIBS})
