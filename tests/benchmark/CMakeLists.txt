add_executable(differential EXCLUDE_FROM_ALL differential.cpp ../support/families.cpp)
target_include_directories(differential PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(differential PRIVATE seesaw)

add_executable(interruptions EXCLUDE_FROM_ALL interruptions.cpp)
target_include_directories(interruptions PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(interruptions PRIVATE seesaw)

if(TARGET seesaw_harness)
  add_executable(forecast_price EXCLUDE_FROM_ALL forecast_price.cpp)
  target_link_libraries(forecast_price PRIVATE seesaw_harness)
endif()
