export * from '../gmsh-runners'; // SHIM
