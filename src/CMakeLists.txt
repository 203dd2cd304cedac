function(sources_in variable)
  list(TRANSFORM ARGN APPEND "/*.c" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${patterns})
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# libweald: everything that needs no display.
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Threads REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(cjson REQUIRED IMPORTED_TARGET GLOBAL libcjson)
pkg_check_modules(inih REQUIRED IMPORTED_TARGET inih)
find_library(CSV_LIBRARY csv REQUIRED)

sources_in(library_sources core terrain species scatter project tree physics scene export)
add_library(weald STATIC ${library_sources})
target_include_directories(weald PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(weald PUBLIC m PkgConfig::stb
                      PRIVATE OpenMP::OpenMP_C Threads::Threads ${CSV_LIBRARY} PkgConfig::inih ${CMAKE_DL_LIBS})
target_compile_definitions(weald PUBLIC WEALD_GDAL=$<BOOL:${WEALD_GDAL}>)
set_property(SOURCE core/shipped.c PROPERTY COMPILE_DEFINITIONS
             WEALD_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
if(WEALD_GDAL)
  pkg_check_modules(gdal REQUIRED IMPORTED_TARGET gdal)
  target_link_libraries(weald PUBLIC PkgConfig::gdal)
endif()

# The OpenGL loader, generated from the registry that glad carries.
find_program(GLAD_PROGRAM glad REQUIRED)
set(glad_folder ${PROJECT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h
                   COMMAND ${GLAD_PROGRAM} --quiet --reproducible --api gl:core=3.3 "--extensions="
                           --out-path ${glad_folder} c
                   VERBATIM)
add_library(glad STATIC ${glad_folder}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad_folder}/include)
target_compile_options(glad PRIVATE -w)

# Dear ImGui ships its back ends as sources; scripts/setup fetches them where a slim system lacks them.
pkg_check_modules(sdl REQUIRED IMPORTED_TARGET sdl2)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
find_path(IMGUI_BACKENDS imgui_impl_sdl.cpp REQUIRED
          PATHS /usr/share/doc/libimgui-dev/examples/backends ${PROJECT_SOURCE_DIR}/build/imgui)
find_path(IMGUI_HEADERS imgui_impl_sdl.h PATH_SUFFIXES imgui/backends REQUIRED)
add_library(imgui_backends STATIC ${IMGUI_BACKENDS}/imgui_impl_sdl.cpp
                                  ${IMGUI_BACKENDS}/imgui_impl_opengl3.cpp)
target_include_directories(imgui_backends SYSTEM PUBLIC ${IMGUI_HEADERS})
target_link_libraries(imgui_backends PUBLIC PkgConfig::imgui PkgConfig::sdl ${CMAKE_DL_LIBS})
target_compile_options(imgui_backends PRIVATE -w)

# The library's clients: drawing, the window and the command line.
sources_in(viewer_sources render viewer)
add_library(weald_viewer STATIC ${viewer_sources} viewer/ui.cpp)
target_link_libraries(weald_viewer PUBLIC weald glad PkgConfig::sdl PRIVATE imgui_backends)

sources_in(cli_sources cli)
add_executable(weald_cli ${cli_sources})
target_link_libraries(weald_cli PRIVATE weald_viewer PkgConfig::cjson)
target_compile_definitions(weald_cli PRIVATE WEALD_VERSION="${PROJECT_VERSION}")
# Exports let a user's model, a shared library, call back into the program.
set_target_properties(weald_cli PROPERTIES OUTPUT_NAME weald ENABLE_EXPORTS ON
                                           RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
