#include "viewer/ui.h"

#include "viewer/imgui_versions.h"

#include <algorithm>
#include <imgui.h>
#include <imgui_impl_opengl3.h>
#include <imgui_internal.h>
#include <string>

/* What ImGui does not keep for us. */
struct ui_state {
    ImVec2 mouse = {-FLT_MAX, -FLT_MAX}; /* As of the last event taken; its back end runs ahead. */
    bool is_pressed = false, is_full = false;
    /* A slider ignores the move that comes with its release, so that release waits a frame. */
    bool has_moved = false, lingers = false;
    ImGuiID canvas = 0; /* The last one held. It needs no such care. */
    float side_bar = 0;
    ImGuiID typed_in = 0; /* The field whose text is not yet handed over. */
    std::string typed;
};

static ui_state &state() {
    return *static_cast<ui_state *>(ImGui::GetIO().UserData);
}

static ImU32 opaque(uint32_t color) {
    return IM_COL32(color >> 16, color >> 8 & 255, color & 255, 255);
}

static ImVec2 vector_of(ui_point point) {
    return {point.x, point.y};
}

static const uint32_t CHOSEN = 0x3d7447;

/* Opaque throughout: a software renderer pays for every pixel that it blends. */
static void set_style(ImGuiStyle &style, float scale) {
    const auto paint = [&style](uint32_t color, std::initializer_list<ImGuiCol> parts) {
        for (ImGuiCol part : parts) {
            style.Colors[part] = ImColor(opaque(color));
        }
    };
    paint(UI_TEXT, {ImGuiCol_Text});
    paint(0x646c65,
          {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
    paint(0x202623, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint(UI_FIELD_BACKGROUND, {ImGuiCol_FrameBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgCollapsed});
    paint(0x2b342e, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_TitleBgActive});
    paint(0x37413b, {ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_Separator, ImGuiCol_Border,
                     ImGuiCol_ScrollbarGrab, ImGuiCol_ResizeGrip});
    paint(0x4a5a4f, {ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ResizeGripHovered});
    paint(CHOSEN, {ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_SliderGrab,
                   ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram, ImGuiCol_TextSelectedBg,
                   ImGuiCol_ResizeGripActive});
    paint(UI_ACCENT, {ImGuiCol_CheckMark, ImGuiCol_PlotLines});
    style.Colors[ImGuiCol_ScrollbarBg].w = 0;
    style.WindowRounding = style.FrameRounding = style.GrabRounding = 3;
    style.WindowBorderSize = 0;
    style.IndentSpacing = 12;
    style.ItemSpacing = {4, 4};
    style.ScrollbarSize = 11;
    style.ScaleAllSizes(scale);
}

void ui_open(SDL_Window *window, SDL_GLContext context, const char *font, float scale) {
    /* Latin, Greek and Cyrillic, for names; punctuation, arrows, mathematics and shapes. */
    static const ImWchar letters[] = {0x20,   0x17f,  0x370,  0x45f,  0x2010, 0x2026, 0x2190,
                                      0x2193, 0x2212, 0x2248, 0x25b2, 0x25cf, 0};
    ImGui::CreateContext();
    ImGuiIO &io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.UserData = new ui_state;
    ImFontConfig config;
    config.SizePixels = roundf((font ? 15 : 13) * scale);
    if (font) {
        io.Fonts->AddFontFromFileTTF(font, config.SizePixels, nullptr, letters);
    } else {
        io.Fonts->AddFontDefault(&config);
    }
    set_style(ImGui::GetStyle(), scale);
    ImGui_ImplSDL2_InitForOpenGL(window, context);
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

void ui_close(void) {
    delete &state();
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
}

/* ---- Input ---- */

bool ui_has_mouse(void) {
    return !GImGui->OpenPopupStack.empty() ||
           std::any_of(GImGui->Windows.begin(), GImGui->Windows.end(),
                       [](const ImGuiWindow *panel) {
                           return (panel->Active || panel->WasActive) && !panel->IsFallbackWindow &&
                                  !(panel->Flags & ImGuiWindowFlags_NoMouseInputs) &&
                                  panel->OuterRectClipped.Contains(state().mouse);
                       });
}

bool ui_is_typing(void) {
    return GImGui->ActiveId != 0 && GImGui->ActiveId == GImGui->InputTextState.ID;
}

void ui_stop_typing(void) {
    ImGui::ClearActiveID();
}

bool ui_is_full(void) {
    return state().is_full;
}

/* Keys reach ImGui only while it has a field open, which leaves Tab and the rest to the program. */
static bool take_key(const SDL_Event *event) {
    const SDL_Keysym key = event->key.keysym;
    const bool is_letter = key.sym >= SDLK_SPACE && key.sym < SDLK_DELETE && !(key.mod & KMOD_CTRL);
    if (ui_is_typing() || event->type == SDL_KEYUP) {
        ImGui_ImplSDL2_ProcessEvent(event);
    }
    give_modifiers(key.mod & KMOD_CTRL, key.mod & KMOD_SHIFT);
    state().is_full |= ui_is_typing() && !is_letter && key.scancode < SDL_SCANCODE_LCTRL;
    return ui_is_typing() && event->type == SDL_KEYDOWN;
}

static bool take_button(const SDL_MouseButtonEvent &button) {
    state().mouse = ImVec2((float)button.x, (float)button.y);
    if (button.button == SDL_BUTTON_LEFT) {
        state().is_pressed = button.state == SDL_PRESSED;
        state().lingers = !state().is_pressed && state().has_moved && GImGui->ActiveId != 0 &&
                          GImGui->ActiveId != state().canvas;
        state().is_full |= ui_has_mouse() || GImGui->ActiveId != 0 || ImGui::GetIO().MouseDown[0];
    }
    return button.state == SDL_PRESSED && ui_has_mouse();
}

bool ui_take_event(const SDL_Event *event) {
    switch (event->type) {
    case SDL_KEYDOWN:
    case SDL_KEYUP: return take_key(event);
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: return take_button(event->button);
    case SDL_MOUSEMOTION:
        state().mouse = ImVec2((float)event->motion.x, (float)event->motion.y);
        state().has_moved = true;
        return false;
    case SDL_TEXTINPUT: return ui_is_typing() && ImGui_ImplSDL2_ProcessEvent(event);
    default:
        ImGui_ImplSDL2_ProcessEvent(event);
        return event->type == SDL_MOUSEWHEEL && ui_has_mouse();
    }
}

/* ---- The frame, and what lies over the picture ---- */

void ui_begin_frame(void) {
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
    give_mouse(state().mouse, state().is_pressed || state().lingers);
    state().is_full = state().lingers;
    state().lingers = state().has_moved = false;
    state().side_bar = 0;
    ImGui::NewFrame();
}

void ui_end_frame(void) {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

float ui_frame_seconds(void) {
    return ImGui::GetIO().DeltaTime;
}

float ui_em(void) {
    return ImGui::GetIO().Fonts->ConfigData[0].SizePixels;
}

ui_point ui_screen_size(void) {
    return {ImGui::GetIO().DisplaySize.x - state().side_bar, ImGui::GetIO().DisplaySize.y};
}

void ui_caption(ui_corner corner, const char *text) {
    const float margin = roundf(ui_em() / 2);
    const ui_point screen = ui_screen_size();
    const ImVec2 pivot(corner == UI_TOP_RIGHT || corner == UI_BOTTOM_RIGHT ? 1 : 0,
                       corner == UI_BOTTOM_LEFT || corner == UI_BOTTOM_RIGHT ? 1 : 0);
    const float wrap = screen.x - 4 * margin;
    const ImVec2 size = ImGui::CalcTextSize(text, nullptr, false, wrap);
    const ImVec2 start(2 * margin + pivot.x * (wrap - size.x),
                       1.5F * margin + pivot.y * (screen.y - 3 * margin - size.y));
    ImDrawList *list = ImGui::GetBackgroundDrawList();
    list->AddRectFilled(ImVec2(start.x - margin, start.y - margin / 2),
                        ImVec2(start.x + size.x + margin, start.y + size.y + margin / 2),
                        ImGui::GetColorU32(ImGuiCol_WindowBg), ImGui::GetStyle().WindowRounding);
    list->AddText(nullptr, 0, start, opaque(UI_TEXT), text, nullptr, wrap);
}

void ui_line(ui_point from, ui_point to, uint32_t color) {
    ImGui::GetBackgroundDrawList()->AddLine(vector_of(from), vector_of(to), opaque(color),
                                            ui_em() / 7.5F);
}

/* ---- Panels ---- */

bool ui_begin_panel(const char *title, bool *open) {
    const float width = 25 * ui_em(), margin = ui_em() / 2;
    const float help =
        6.2F * ui_em(); /* The lines of help lie below it, and news on the other side. */
    ImGui::SetNextWindowPos({margin, margin}, ImGuiCond_Appearing);
    ImGui::SetNextWindowSize({width, ui_screen_size().y - help - margin}, ImGuiCond_Appearing);
    return ImGui::Begin(title, open, ImGuiWindowFlags_NoFocusOnAppearing);
}

void ui_begin_side_bar(float width) {
    state().side_bar = width;
    ImGui::SetNextWindowPos({ui_screen_size().x, 0});
    ImGui::SetNextWindowSize({width, ui_screen_size().y});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::Begin("side bar", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
}

void ui_begin_card(const char *name, ui_point place, ui_point pivot, float width,
                   bool takes_input) {
    ImGui::SetNextWindowPos(vector_of(place), ImGuiCond_Always, vector_of(pivot));
    ImGui::SetNextWindowSize({width, 0});
    ImGui::Begin(
        name, nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
            (takes_input ? 0 : ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_NoFocusOnAppearing));
}

void ui_end_panel(void) {
    ImGui::End();
}

/* ---- Layout ---- */

bool ui_section(const char *title) {
    return ImGui::CollapsingHeader(title, ImGuiTreeNodeFlags_DefaultOpen);
}

void ui_separator(void) {
    ImGui::Spacing();
    ImGui::Separator();
    ImGui::Spacing();
}

void ui_begin_scrolling(const char *name, float height) {
    const float rest = std::max(ImGui::GetContentRegionAvail().y, 8 * ui_em());
    ImGui::BeginChild(name, {0, height > 0 ? height : rest}, false,
                      ImGuiWindowFlags_HorizontalScrollbar |
                          (height > 0 ? 0 : ImGuiWindowFlags_AlwaysVerticalScrollbar));
}

void ui_end_scrolling(void) {
    ImGui::EndChild();
}

void ui_reveal(void) {
    const float top = ImGui::GetWindowPos().y;
    if (ImGui::GetItemRectMin().y < top ||
        ImGui::GetItemRectMax().y > top + ImGui::GetWindowHeight()) {
        ImGui::SetScrollHereY();
    }
}

void ui_begin_group(int id, bool enabled) {
    ImGui::PushID(id);
    ImGui::BeginDisabled(!enabled);
}

void ui_end_group(void) {
    ImGui::EndDisabled();
    ImGui::PopID();
}

void ui_same_line(void) {
    ImGui::SameLine();
}

float ui_share_of_row(int count) {
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const float row = ImGui::GetWindowContentRegionMax().x - ImGui::GetWindowContentRegionMin().x;
    return (row + gap) / (float)count - gap;
}

float ui_text_width(const char *text) {
    return ImGui::CalcTextSize(text).x;
}

float ui_rows_height(int rows) {
    return (float)rows * ImGui::GetTextLineHeightWithSpacing();
}

/* ---- Widgets ---- */

void ui_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    ImGui::TextWrappedV(format, arguments);
    va_end(arguments);
}

void ui_colored(uint32_t color, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    ImGui::PushStyleColor(ImGuiCol_Text, opaque(color));
    ImGui::TextWrappedV(format, arguments);
    ImGui::PopStyleColor();
    va_end(arguments);
}

void ui_label(const char *text, float width) {
    ImGui::AlignTextToFramePadding();
    ImGui::TextUnformatted(text);
    ImGui::SameLine(0, std::max(width - ui_text_width(text), ImGui::GetStyle().ItemSpacing.x));
}

void ui_tooltip(const char *text) {
    const float rest = 0.5F; /* Seconds. */
    if (ImGui::IsItemHovered() && GImGui->HoveredIdNotActiveTimer > rest &&
        !ImGui::IsItemActive()) {
        ImGui::SetNextWindowSize({std::min(ui_text_width(text), 20 * ui_em()) + 1.5F * ui_em(), 0});
        ImGui::BeginTooltip();
        ImGui::TextWrapped("%s", text);
        ImGui::EndTooltip();
    }
}

void ui_progress(double fraction, const char *text) {
    ImGui::ProgressBar((float)fraction, {-FLT_MIN, 0}, text);
}

bool ui_button(const char *label) {
    return ImGui::Button(label);
}

bool ui_toggle(const char *label, bool is_on, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button,
                          is_on ? opaque(CHOSEN) : ImGui::GetColorU32(ImGuiCol_Header));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                          is_on ? opaque(CHOSEN) : ImGui::GetColorU32(ImGuiCol_HeaderHovered));
    const bool pressed = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor(2);
    return pressed;
}

bool ui_checkbox(const char *label, bool *value) {
    return ImGui::Checkbox(label, value);
}

bool ui_choice(const char *name, int *chosen, const char *const *names, int count, float width) {
    ImGui::SetNextItemWidth(width);
    return ImGui::Combo(name, chosen, names, count, count);
}

bool ui_slider(const char *label, double *value, double min, double max, const char *format) {
    return ImGui::SliderScalar(label, ImGuiDataType_Double, value, &min, &max, format,
                               ImGuiSliderFlags_AlwaysClamp);
}

bool ui_deferred_slider(const char *name, double *value, double min, double max, const char *format,
                        bool is_logarithmic, float width) {
    ImGui::SetNextItemWidth(width);
    ImGui::SliderScalar(name, ImGuiDataType_Double, value, &min, &max, format,
                        ImGuiSliderFlags_AlwaysClamp |
                            (is_logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
    return ImGui::IsItemDeactivatedAfterEdit();
}

bool ui_field(const char *name, char *text, size_t size, const char *hint) {
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::InputTextWithHint(name, hint, text, size)) {
        state().typed_in = ImGui::GetItemID();
        state().typed = text;
    }
    if (state().typed_in != ImGui::GetItemID() || ImGui::IsItemActive()) {
        return false;
    }
    state().typed_in = 0;
    SDL_strlcpy(text, state().typed.c_str(), size);
    return true;
}

ui_reply ui_prompt(char *text, size_t size) {
    if (!ImGui::IsAnyItemActive() && !state().is_pressed) {
        ImGui::SetKeyboardFocusHere();
        state().is_full = true; /* Keys wait until it has them. */
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::InputText("##prompt", text, size, ImGuiInputTextFlags_EnterReturnsTrue)) {
        return UI_ENTERED;
    }
    return is_escape_pressed() ? UI_ESCAPED : UI_UNANSWERED;
}

void ui_plot_lines(const char *name, const char *unit, const float *values, int count, int oldest) {
    const float height = 3.5F * ui_em(), headroom = 1.7F; /* For the caption. */
    const float latest = values[(oldest + count - 1) % count];

    char caption[64];
    SDL_snprintf(caption, sizeof caption, "%s %.*f %s", name, latest < 100 ? 1 : 0, latest, unit);
    ImGui::PushID(name);
    ImGui::PlotLines("", values, count, oldest, caption, 0,
                     headroom * *std::max_element(values, values + count),
                     {ui_share_of_row(2), height});
    ImGui::PopID();
}

bool ui_begin_tree_row(const ui_tree_row *branch, bool *clicked) {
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

void ui_end_tree_row(void) {
    ImGui::TreePop();
}

/* ---- Widgets of one's own ---- */

ui_canvas ui_add_canvas(const char *name, float height) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size(std::max(ImGui::GetContentRegionAvail().x, 1.0F), height);
    ImGui::InvisibleButton(name, size);
    state().canvas = ImGui::IsItemActive() ? ImGui::GetItemID() : state().canvas;
    return {{corner.x, corner.y},   {size.x, size.y},          {state().mouse.x, state().mouse.y},
            ImGui::IsItemVisible(), ImGui::IsItemHovered(),    ImGui::IsItemActivated(),
            ImGui::IsItemActive(),  ImGui::IsItemDeactivated()};
}

void ui_draw_box(ui_point corner, ui_point opposite, uint32_t color) {
    ImGui::GetWindowDrawList()->AddRectFilled(vector_of(corner), vector_of(opposite),
                                              opaque(color));
}

void ui_draw_path(const ui_point *points, int count, uint32_t color) {
    ImDrawList *list = ImGui::GetWindowDrawList();
    for (int i = 0; i < count; i++) {
        list->PathLineTo(vector_of(points[i]));
    }
    list->PathStroke(opaque(color), 0, ui_em() / 10);
}

void ui_draw_dot(ui_point centre, float radius, uint32_t color) {
    ImGui::GetWindowDrawList()->AddCircleFilled(vector_of(centre), radius, opaque(color));
}

void ui_draw_text(ui_point place, float align, uint32_t color, const char *text) {
    ImGui::GetWindowDrawList()->AddText({place.x - align * ui_text_width(text), place.y},
                                        opaque(color), text);
}
