#include "viewer/ui.h"

#include <algorithm>
#include <imgui.h>
#include <imgui_impl_opengl3.h>
#include <imgui_impl_sdl.h>

static ImU32 opaque(uint32_t color) {
    return IM_COL32(color >> 16, color >> 8 & 255, color & 255, 255);
}

static void set_style(ImGuiStyle &style) {
    style.WindowRounding = 5;
    style.FrameRounding = style.GrabRounding = 3;
    style.WindowBorderSize = 0;
    style.IndentSpacing = 12;
    /* The default theme, with its blues turned to a quieter green. */
    for (ImVec4 &color : style.Colors) {
        float hue, saturation, value;
        ImGui::ColorConvertRGBtoHSV(color.x, color.y, color.z, hue, saturation, value);
        if (hue > 0.5F && saturation > 0.3F) {
            ImGui::ColorConvertHSVtoRGB(0.36F, 0.6F * saturation, 0.75F * value, color.x, color.y,
                                        color.z);
        }
    }
}

void ui_open(SDL_Window *window, SDL_GLContext context, const char *font) {
    const float font_pixels = 15;
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    if (font) {
        ImGui::GetIO().Fonts->AddFontFromFileTTF(font, font_pixels);
    }
    set_style(ImGui::GetStyle());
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

ui_point ui_screen_size(void) {
    return {ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y};
}

float ui_frame_seconds(void) {
    return ImGui::GetIO().DeltaTime;
}

bool ui_has_mouse(void) {
    return ImGui::GetIO().WantCaptureMouse;
}

void ui_line(ui_point from, ui_point to, uint32_t color) {
    const float pixels = 2;
    ImGui::GetBackgroundDrawList()->AddLine({from.x, from.y}, {to.x, to.y}, opaque(color), pixels);
}

bool ui_begin_panel(const char *title, bool *open) {
    const float width = 380, margin = 8, top = 42; /* Under the frame counter. */
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x - width - margin, top}, ImGuiCond_Appearing);
    ImGui::SetNextWindowSize({width, screen.y - top - margin}, ImGuiCond_Appearing);
    /* Without the focus, it leaves Tab to the program. */
    return ImGui::Begin(title, open,
                        ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoNavInputs);
}

void ui_end_panel(void) {
    ImGui::End();
}

bool ui_section(const char *title) {
    return ImGui::CollapsingHeader(title, ImGuiTreeNodeFlags_DefaultOpen);
}

void ui_begin_scrolling(const char *name) {
    const float least_height = 120;
    ImGui::BeginChild(name, {0, std::max(ImGui::GetContentRegionAvail().y, least_height)}, false,
                      ImGuiWindowFlags_HorizontalScrollbar);
}

void ui_end_scrolling(void) {
    ImGui::EndChild();
}

void ui_same_line(void) {
    ImGui::SameLine();
}

void ui_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    ImGui::TextWrappedV(format, arguments);
    va_end(arguments);
}

bool ui_button(const char *label) {
    return ImGui::Button(label);
}

bool ui_checkbox(const char *label, bool *value) {
    return ImGui::Checkbox(label, value);
}

bool ui_slider(const char *label, double *value, double min, double max, const char *format) {
    return ImGui::SliderScalar(label, ImGuiDataType_Double, value, &min, &max, format,
                               ImGuiSliderFlags_AlwaysClamp);
}

void ui_curve(const char *name, const char *unit, const float *values, int count, int oldest) {
    const float height = 52, headroom = 1.7F; /* For the caption. */
    const float latest = values[(oldest + count - 1) % count];
    const float width = ImGui::GetWindowContentRegionMax().x - ImGui::GetWindowContentRegionMin().x;
    char caption[64];
    SDL_snprintf(caption, sizeof caption, "%s %.*f %s", name, latest < 100 ? 1 : 0, latest, unit);
    ImGui::PushID(name);
    ImGui::PlotLines("", values, count, oldest, caption, 0,
                     headroom * *std::max_element(values, values + count),
                     {(width - ImGui::GetStyle().ItemSpacing.x) / 2, height});
    ImGui::PopID();
}

bool ui_begin_branch(const ui_branch *branch, bool *clicked) {
    if (branch->reveal) {
        ImGui::SetNextItemOpen(branch->leads_to_selection);
    }
    const ImGuiTreeNodeFlags flags = ImGuiTreeNodeFlags_OpenOnArrow |
                                     ImGuiTreeNodeFlags_SpanAvailWidth |
                                     (branch->is_leaf ? ImGuiTreeNodeFlags_Leaf : 0) |
                                     (branch->selected ? ImGuiTreeNodeFlags_Selected : 0);
    ImGui::PushStyleColor(ImGuiCol_Text, opaque(branch->color));
    const bool open =
        ImGui::TreeNodeEx(reinterpret_cast<void *>(branch->id), flags, "%s", branch->label);
    ImGui::PopStyleColor();
    *clicked = ImGui::IsItemClicked() && !ImGui::IsItemToggledOpen();
    if (branch->reveal && branch->selected) {
        ImGui::SetScrollHereY();
    }
    return open;
}

void ui_end_branch(void) {
    ImGui::TreePop();
}
