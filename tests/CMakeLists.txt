# Each FOLDER/test_NAME.c is the test FOLDER/NAME. Every other source is support that all may use.
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)
add_compile_definitions(_GNU_SOURCE)

file(GLOB support_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.c)
set(test_sources ${support_sources})
list(FILTER test_sources INCLUDE REGEX "/test_")
list(FILTER support_sources EXCLUDE REGEX "/test_")

set(skipped 77) # The exit status of a test that lacks real data or a tool.
set_property(SOURCE support/check.c PROPERTY COMPILE_DEFINITIONS WEALD_SKIPPED=${skipped})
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
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE ${skipped}
                                          ENVIRONMENT LSAN_OPTIONS=print_suppressions=0)
endforeach()

target_compile_definitions(test_core_unloading PRIVATE WEALD_LIBRARY="$<TARGET_FILE:weald_shared>")
add_dependencies(test_core_unloading weald_shared)
target_link_options(test_fuzz_failures PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
add_library(fuzz_entry OBJECT fuzz/programs/fuzzer.c) # Only to check it; scripts/fuzz links it.
target_link_libraries(fuzz_entry PRIVATE test_support)
add_executable(fuzz_write_seeds fuzz/programs/write_seeds.c)
target_link_libraries(fuzz_write_seeds PRIVATE test_support)

add_test(NAME docs/links COMMAND ${PROJECT_SOURCE_DIR}/scripts/check-links)

# The examples in the docs, built as their readers would.
set(examples ${PROJECT_SOURCE_DIR}/docs/examples)
add_compile_options(-Wno-unused-parameter)
add_library(example_tower MODULE ${examples}/tower.c)
target_include_directories(example_tower PRIVATE ${PROJECT_BINARY_DIR}/include)

function(add_example source expected)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${examples}/${source})
  target_link_libraries(example_${name} PRIVATE weald::weald)
  add_test(NAME examples/${name} COMMAND example_${name})
  set_tests_properties(examples/${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}"
                                                   FAIL_REGULAR_EXPRESSION "Sanitizer|runtime error")
endfunction()

add_example(count.c "^The tallest is a fir of (2[0-9]|30) m, at ([89][0-9]|100) m up")
add_example(explain.c ": [01]\\.[0-9][0-9] .*\n[1-9][0-9]* plants stand in that hectare")
string(REPEAT "Birch [0-3] bends [1-7]\\.[0-9] m to the east\\.\n" 4 four_birches)
add_example(sway.cpp "^${four_birches}$")
