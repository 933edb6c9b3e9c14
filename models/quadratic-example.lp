\ Quadratic model of F3|prmu|Cmax: 40 constraints, not convex.
\ xJ_K is the start of operation K of job J, both counted from 1.
\ It does not force a common job order, so its optimum may be lower.
Minimize
 obj: T
Subject To
 end_x1_3: T - x1_3 >= 1
 end_x2_3: T - x2_3 >= 9
 end_x3_3: T - x3_3 >= 4
 end_x4_3: T - x4_3 >= 4
 end_x5_3: T - x5_3 >= 1
 order1: x1_2 - x1_1 >= 5
 order2: x1_3 - x1_2 >= 8
 order3: x2_2 - x2_1 >= 4
 order4: x2_3 - x2_2 >= 4
 order5: x3_2 - x3_1 >= 7
 order6: x3_3 - x3_2 >= 1
 order7: x4_2 - x4_1 >= 2
 order8: x4_3 - x4_2 >= 8
 order9: x5_2 - x5_1 >= 3
 order10: x5_3 - x5_2 >= 5
 machine11: - 1 x2_1 + 1 x1_1 + [ x2_1 ^2 - 2 x2_1 * x1_1 + x1_1 ^2 ] >= 20
 machine12: + 2 x3_1 - 2 x1_1 + [ x3_1 ^2 - 2 x3_1 * x1_1 + x1_1 ^2 ] >= 35
 machine13: - 3 x4_1 + 3 x1_1 + [ x4_1 ^2 - 2 x4_1 * x1_1 + x1_1 ^2 ] >= 10
 machine14: - 2 x5_1 + 2 x1_1 + [ x5_1 ^2 - 2 x5_1 * x1_1 + x1_1 ^2 ] >= 15
 machine15: + 3 x3_1 - 3 x2_1 + [ x3_1 ^2 - 2 x3_1 * x2_1 + x2_1 ^2 ] >= 28
 machine16: - 2 x4_1 + 2 x2_1 + [ x4_1 ^2 - 2 x4_1 * x2_1 + x2_1 ^2 ] >= 8
 machine17: - 1 x5_1 + 1 x2_1 + [ x5_1 ^2 - 2 x5_1 * x2_1 + x2_1 ^2 ] >= 12
 machine18: - 5 x4_1 + 5 x3_1 + [ x4_1 ^2 - 2 x4_1 * x3_1 + x3_1 ^2 ] >= 14
 machine19: - 4 x5_1 + 4 x3_1 + [ x5_1 ^2 - 2 x5_1 * x3_1 + x3_1 ^2 ] >= 21
 machine20: + 1 x5_1 - 1 x4_1 + [ x5_1 ^2 - 2 x5_1 * x4_1 + x4_1 ^2 ] >= 6
 machine21: - 4 x2_2 + 4 x1_2 + [ x2_2 ^2 - 2 x2_2 * x1_2 + x1_2 ^2 ] >= 32
 machine22: - 7 x3_2 + 7 x1_2 + [ x3_2 ^2 - 2 x3_2 * x1_2 + x1_2 ^2 ] >= 8
 machine23: [ x4_2 ^2 - 2 x4_2 * x1_2 + x1_2 ^2 ] >= 64
 machine24: - 3 x5_2 + 3 x1_2 + [ x5_2 ^2 - 2 x5_2 * x1_2 + x1_2 ^2 ] >= 40
 machine25: - 3 x3_2 + 3 x2_2 + [ x3_2 ^2 - 2 x3_2 * x2_2 + x2_2 ^2 ] >= 4
 machine26: + 4 x4_2 - 4 x2_2 + [ x4_2 ^2 - 2 x4_2 * x2_2 + x2_2 ^2 ] >= 32
 machine27: + 1 x5_2 - 1 x2_2 + [ x5_2 ^2 - 2 x5_2 * x2_2 + x2_2 ^2 ] >= 20
 machine28: + 7 x4_2 - 7 x3_2 + [ x4_2 ^2 - 2 x4_2 * x3_2 + x3_2 ^2 ] >= 8
 machine29: + 4 x5_2 - 4 x3_2 + [ x5_2 ^2 - 2 x5_2 * x3_2 + x3_2 ^2 ] >= 5
 machine30: - 3 x5_2 + 3 x4_2 + [ x5_2 ^2 - 2 x5_2 * x4_2 + x4_2 ^2 ] >= 40
 machine31: + 8 x2_3 - 8 x1_3 + [ x2_3 ^2 - 2 x2_3 * x1_3 + x1_3 ^2 ] >= 9
 machine32: + 3 x3_3 - 3 x1_3 + [ x3_3 ^2 - 2 x3_3 * x1_3 + x1_3 ^2 ] >= 4
 machine33: + 3 x4_3 - 3 x1_3 + [ x4_3 ^2 - 2 x4_3 * x1_3 + x1_3 ^2 ] >= 4
 machine34: [ x5_3 ^2 - 2 x5_3 * x1_3 + x1_3 ^2 ] >= 1
 machine35: - 5 x3_3 + 5 x2_3 + [ x3_3 ^2 - 2 x3_3 * x2_3 + x2_3 ^2 ] >= 36
 machine36: - 5 x4_3 + 5 x2_3 + [ x4_3 ^2 - 2 x4_3 * x2_3 + x2_3 ^2 ] >= 36
 machine37: - 8 x5_3 + 8 x2_3 + [ x5_3 ^2 - 2 x5_3 * x2_3 + x2_3 ^2 ] >= 9
 machine38: [ x4_3 ^2 - 2 x4_3 * x3_3 + x3_3 ^2 ] >= 16
 machine39: - 3 x5_3 + 3 x3_3 + [ x5_3 ^2 - 2 x5_3 * x3_3 + x3_3 ^2 ] >= 4
 machine40: - 3 x5_3 + 3 x4_3 + [ x5_3 ^2 - 2 x5_3 * x4_3 + x4_3 ^2 ] >= 4
Bounds
 0 <= x1_1 <= 61
 0 <= x1_2 <= 58
 0 <= x1_3 <= 65
 0 <= x2_1 <= 62
 0 <= x2_2 <= 62
 0 <= x2_3 <= 57
 0 <= x3_1 <= 59
 0 <= x3_2 <= 65
 0 <= x3_3 <= 62
 0 <= x4_1 <= 64
 0 <= x4_2 <= 58
 0 <= x4_3 <= 62
 0 <= x5_1 <= 63
 0 <= x5_2 <= 61
 0 <= x5_3 <= 65
End
