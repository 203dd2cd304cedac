# Drawing and the window: all that needs SDL, OpenGL or C++.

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
pkg_check_modules(sdl REQUIRED IMPORTED_TARGET GLOBAL sdl2)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
find_path(IMGUI_BACKENDS imgui_impl_opengl3.cpp REQUIRED
          PATHS /usr/share/doc/libimgui-dev/examples/backends ${PROJECT_SOURCE_DIR}/build/imgui)
find_file(IMGUI_SDL_BACKEND NAMES imgui_impl_sdl2.cpp imgui_impl_sdl.cpp REQUIRED
          PATHS ${IMGUI_BACKENDS} NO_DEFAULT_PATH)
find_path(IMGUI_HEADERS imgui_impl_opengl3.h PATH_SUFFIXES imgui/backends REQUIRED)
add_library(imgui_backends STATIC ${IMGUI_SDL_BACKEND} ${IMGUI_BACKENDS}/imgui_impl_opengl3.cpp)
target_include_directories(imgui_backends SYSTEM PUBLIC ${IMGUI_HEADERS})
target_link_libraries(imgui_backends PUBLIC PkgConfig::imgui PkgConfig::sdl ${CMAKE_DL_LIBS})
target_compile_options(imgui_backends PRIVATE -w)

sources_in(viewer_sources render viewer)
add_library(weald_viewer STATIC ${viewer_sources} ui.cpp)
target_link_libraries(weald_viewer PUBLIC weald_internal glad PkgConfig::sdl PRIVATE imgui_backends)

if(WEALD_SANITIZE)
  target_sources(weald_viewer INTERFACE ${PROJECT_SOURCE_DIR}/tests/sanitizers.c)
  # The back end's loader indexes past an array in a union, on purpose.
  target_compile_options(imgui_backends PRIVATE -fno-sanitize=bounds)
endif()
