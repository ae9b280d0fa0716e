kind: problem
description: A ring soliton of the sine-Gordon equation, which shrinks and rebounds
source: Christiansen and Lomdahl, Numerical study of 2+1 dimensional sine-Gordon solitons (1981)
extends: klein-gordon
domain: { x: [-7, 7], y: [-7, 7] }
boundary: neumann
initial: { u: 4*atan(exp(3 - sqrt(x^2 + y^2))), u_t: 0 }
