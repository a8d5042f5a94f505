"""Reading a user's mesh. `reader.read` is the way in, and each format has a module."""

ONLY_MESH_SUFFIXES = (".stl", ".obj", ".ply")
SUFFIXES = (*ONLY_MESH_SUFFIXES, ".gltf", ".glb")
