description: The method of order 4 with three kicks
source: Forest and Ruth, Fourth-order symplectic integration (1990)
family: splitting
let: { w: 1/(2 - 2^(1/3)) }
steps: [[A, w/2], [B, w], [A, (1 - w)/2], [B, 1 - 2*w], [A, (1 - w)/2], [B, w], [A, w/2]]
claims: { order: 4, nystromOrder: 4, symplectic: true, symmetric: true }
