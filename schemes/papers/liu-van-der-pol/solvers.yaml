kind: solver
name: liu-boundary-integration
description: The boundary integration method, with one Lobatto-Kronrod rule on each cell of the first and the last crossings
source: Liu, Huang, Sun and Xiao, Numerical methods for weak solution of wave equation with van der Pol type boundary conditions (2016)
method: characteristics
problem: van-der-pol-string
parameters: { T: 6, n: 40 }
until: T
grid: n
recovery: cells
---
kind: solver
name: liu-compact
description: The recovery FD-6 of the solution from its slopes
source: Liu, Huang, Sun and Xiao, Numerical methods for weak solution of wave equation with van der Pol type boundary conditions (2016)
method: characteristics
problem: van-der-pol-string
parameters: { T: 6, n: 40 }
until: T
grid: n
recovery: compact
order: 6
---
kind: solver
name: liu-compact-odd-times
description: FD-6 with the paper's choice of branch at an odd whole time, which takes the end slopes from beyond a jump
source: Liu, Huang, Sun and Xiao, Numerical methods for weak solution of wave equation with van der Pol type boundary conditions (2016)
method: characteristics
problem: van-der-pol-string
parameters: { T: 6, n: 40 }
until: T
grid: n
recovery: compact
order: 6
endSlopes: earlier
---
kind: solver
name: liu-reference
description: Boundary integration that is adaptive on every cell
method: characteristics
problem: van-der-pol-string
parameters: { T: 6, n: 40 }
until: T
grid: n
recovery: adaptive
