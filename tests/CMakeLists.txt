# Each FOLDER/test_NAME.c is the test FOLDER/NAME. Every other source is support that all may use.
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.c)
set(test_sources ${support_sources})
list(FILTER test_sources INCLUDE REGEX "/test_")
list(FILTER support_sources EXCLUDE REGEX "/test_")

add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC weald_viewer PkgConfig::cmocka PkgConfig::cjson)
target_compile_definitions(test_support PUBLIC WEALD_PROGRAM="$<TARGET_FILE:weald_cli>"
                                               WEALD_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

foreach(source ${test_sources})
  string(REGEX REPLACE "/test_(.*)\\.c" "/\\1" name ${source})
  string(REPLACE "/" "_" target test_${name})
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE test_support)
  add_dependencies(${target} weald_cli)
  add_test(NAME ${name} COMMAND ${target})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endforeach()

add_library(example_tower MODULE ${PROJECT_SOURCE_DIR}/docs/examples/tower.c)
target_include_directories(example_tower PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_options(example_tower PRIVATE -Wno-unused-parameter)
