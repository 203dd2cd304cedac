# Loads the imported nodes.glb and pine.glb, checks the tree's clip, and renders godot.png.
extends SceneTree


func add_camera() -> void:
	var eye: Camera = Camera.new()
	eye.far = 5000
	eye.translation = Vector3(860, 600, -480)
	eye.rotation_degrees = Vector3(-22, 0, 0)
	eye.environment = Environment.new()
	eye.environment.ambient_light_color = Color(0.6, 0.7, 0.8)
	root.add_child(eye)


func _initialize() -> void:
	var sun: DirectionalLight = DirectionalLight.new()
	sun.rotation_degrees = Vector3(-45, -50, 0)
	root.add_child(sun)
	root.add_child(load("res://nodes.glb").instance())
	root.add_child(load("res://pine.glb").instance())
	add_camera()
	var player: AnimationPlayer = root.find_node("AnimationPlayer", true, false)
	for _frame in range(3):
		yield(self, "idle_frame")
	var image: Image = root.get_texture().get_data()
	image.flip_y()
	var saved: bool = image.save_png("res://../godot.png") == OK
	quit(0 if saved and player.get_animation("wind-loop").loop else 1)
