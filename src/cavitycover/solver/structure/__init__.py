"""What kind of graph this is: one of cliques, a mesh, or a random one. A mesh can be carved up."""
