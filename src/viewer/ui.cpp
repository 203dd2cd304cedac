#include "viewer/ui.h"

#include <imgui.h>
#include <imgui_impl_opengl3.h>
#include <imgui_impl_sdl.h>

void ui_open(SDL_Window *window, SDL_GLContext context, const char *font) {
    const float font_pixels = 15;
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    if (font) {
        ImGui::GetIO().Fonts->AddFontFromFileTTF(font, font_pixels);
    }
    ImGui::GetStyle().WindowRounding = 5;
    ImGui::GetStyle().WindowBorderSize = 0;
    ImGui_ImplSDL2_InitForOpenGL(window, context);
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

void ui_close(void) {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
}

bool ui_take_event(const SDL_Event *event) {
    ImGui_ImplSDL2_ProcessEvent(event);
    switch (event->type) {
    case SDL_KEYDOWN: return ImGui::GetIO().WantTextInput;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEWHEEL: return ImGui::GetIO().WantCaptureMouse;
    default: return false;
    }
}

void ui_begin_frame(void) {
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
    ImGui::NewFrame();
}

void ui_end_frame(void) {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void ui_caption(ui_corner corner, const char *text) {
    const float margin = 8;
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const ImVec2 pivot(corner == UI_TOP_RIGHT || corner == UI_BOTTOM_RIGHT ? 1 : 0,
                       corner == UI_BOTTOM_LEFT || corner == UI_BOTTOM_RIGHT ? 1 : 0);
    const float wrap = screen.x - 4 * margin;
    const ImVec2 size = ImGui::CalcTextSize(text, nullptr, false, wrap);
    const ImVec2 start(2 * margin + pivot.x * (wrap - size.x),
                       2 * margin + pivot.y * (screen.y - 4 * margin - size.y));
    ImDrawList *list = ImGui::GetBackgroundDrawList();
    list->AddRectFilled(ImVec2(start.x - margin, start.y - margin / 2),
                        ImVec2(start.x + size.x + margin, start.y + size.y + margin / 2),
                        IM_COL32(12, 16, 12, 170), margin / 2);
    list->AddText(nullptr, 0, start, IM_COL32(240, 242, 232, 255), text, nullptr, wrap);
}
