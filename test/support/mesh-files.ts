/** A strip of 4 by 1: a quadrilateral, and two triangles of which one runs clockwise. */
export const STRIP_MSH = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
5
1 1 "wall"
1 2 "free end"
1 3 "long edges"
2 4 "soft"
2 5 "stiff"
$EndPhysicalNames
$Nodes
6
1 0 0 0
2 2 0 0
3 4 0 0
4 4 1 0
5 2 1 0
60 0 1 0
$EndNodes
$Elements
9
1 1 2 1 1 60 1
2 1 2 2 2 3 4
3 1 2 3 3 1 2
4 1 2 3 3 2 3
5 1 2 3 4 4 5
6 1 2 3 4 5 60
7 3 2 4 1 1 2 5 60
8 2 2 5 2 2 3 4
9 2 2 5 2 2 5 4
$EndElements
`;

export const STRIP_INP = `*Heading
** A strip of 4 by 1
*Part, name=Strip
*Node, nset=Nall
1, 0., 0.
2, 2., 0.
3, 4., 0.
4, 4., 1.
5, 2., 1.
6, 0., 1.
7, 1., 0.
8, 2., .5
9, 1., 1.
10, 0., 5.D-1
*Element, type=CPE8R, elset=soft
1, 1, 2, 5, 6,
7, 8, 9, 10
*ELEMENT, TYPE=CPE3, ELSET=stiff
2, 2, 3, 4
3, 2, 4, 5
*Elset, elset=all, generate
1, 3, 1
*Solid Section, elset=ALL, material=STEEL
2.5,
*End Part
*Nset, nset=wall, instance=Strip-1
1, 6, 10,
*Nset, nset=corner
4
*Surface, type=ELEMENT, name="free end"
2, S2
*Material, name=Steel
*Elastic
200., 0.
*Boundary
wall, 1, 2
`;
