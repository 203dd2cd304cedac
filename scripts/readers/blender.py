"""Imports the .glb or .obj file named last, and renders it from the south into FILE.blender.png."""

import sys

import bpy
import numpy
from mathutils import Vector

numpy.bool = bool  # Blender 3.4's glTF importer needs this name, which NumPy 1.24 lacks.


def import_meshes(path: str) -> list[bpy.types.Object]:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    if path.endswith(".obj"):
        bpy.ops.wm.obj_import(filepath=path)
    else:
        bpy.ops.import_scene.gltf(filepath=path)
    for item in bpy.data.objects:
        item.hide_render = "_LOD" in item.name and not item.name.endswith("0")
    bpy.context.view_layer.update()
    return [item for item in bpy.data.objects if item.type == "MESH"]


def aim_camera(meshes: list[bpy.types.Object]) -> None:
    corners = numpy.array([mesh.matrix_world @ Vector(c) for mesh in meshes for c in mesh.bound_box])
    low, high = Vector(corners.min(axis=0)), Vector(corners.max(axis=0))
    back = Vector((0, -0.7, 0.25) if len(meshes) > 9 else (0, -2, 0)) * (high - low).length
    bpy.ops.object.camera_add(location=(low + high) / 2 + back, rotation=back.to_track_quat("Z", "Y").to_euler())
    bpy.context.object.data.clip_end = 1e5
    bpy.context.scene.camera = bpy.context.object


def render(path: str) -> None:
    scene = bpy.context.scene
    bpy.ops.object.light_add(type="SUN", rotation=(0.9, 0, -0.9))
    bpy.context.object.data.energy = 5
    scene.world = bpy.data.worlds.new("Sky")
    scene.world.color = (0.6, 0.72, 0.9)
    scene.view_settings.view_transform = "Standard"
    scene.render.engine = "CYCLES"
    scene.cycles.samples = 8
    scene.cycles.transparent_max_bounces = 64  # So that rays get through a crown.
    scene.cycles.use_denoising = False
    scene.render.resolution_x, scene.render.resolution_y = 800, 600
    scene.render.filepath = path
    scene.frame_set(96)
    bpy.ops.render.render(write_still=True)


aim_camera(import_meshes(sys.argv[-1]))
render(sys.argv[-1] + ".blender.png")
