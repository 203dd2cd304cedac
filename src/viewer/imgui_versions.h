/* What differs between Debian 12's Dear ImGui, whose input is a state, and later ones, whose input
 * is a queue of events. */
#pragma once

#include <imgui.h>
#include <imgui_internal.h>
#if __has_include(<imgui_impl_sdl2.h>)
#include <imgui_impl_sdl2.h>
#else
#include <imgui_impl_sdl.h>
#endif

#if IMGUI_VERSION_NUM >= 18900
inline void give_modifiers(bool has_control, bool has_shift) {
    ImGui::GetIO().AddKeyEvent(ImGuiMod_Ctrl, has_control);
    ImGui::GetIO().AddKeyEvent(ImGuiMod_Shift, has_shift);
}

/* The frame takes the whole queue, since `is_full` already spreads events over frames. */
inline void give_mouse(ImVec2 place, bool is_down) {
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;
    ImGui::GetIO().AddMousePosEvent(place.x, place.y);
    ImGui::GetIO().AddMouseButtonEvent(ImGuiMouseButton_Left, is_down);
}

inline bool is_escape_pressed() {
    return ImGui::IsKeyPressed(ImGuiKey_Escape);
}
#else
inline void give_modifiers(bool has_control, bool has_shift) {
    ImGui::GetIO().KeyCtrl = has_control;
    ImGui::GetIO().KeyShift = has_shift;
}

inline void give_mouse(ImVec2 place, bool is_down) {
    ImGui::GetIO().MousePos = place;
    ImGui::GetIO().MouseDown[ImGuiMouseButton_Left] = is_down;
}

inline bool is_escape_pressed() {
    return ImGui::IsKeyPressedMap(ImGuiKey_Escape);
}
#endif
