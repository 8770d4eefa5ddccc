"""Generated from proofs_checks/coq/checker/Checker.v by `python -m proofs_checks.verified.translation`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors

from bisect import bisect_right
from functools import lru_cache, reduce
from itertools import accumulate, chain
from math import gcd, isqrt, lcm

from proofs_checks.verified.budget import give_up
from proofs_checks.verified.runtime import buckets, loop, recursive, reduced, spend


def QArith_base_Qeq_bool(x_0, y_1):
    return ((x_0[0] * y_1[1]) == (y_1[0] * x_0[1]))


def QArith_base_Qplus(x_0, y_1):
    return (((x_0[0] * y_1[1]) + (y_1[0] * x_0[1])), (x_0[1] * y_1[1]),)


def Primitives_qadd(a_0, b_1):
    return (((a_0[0] + b_1[0]), a_0[1],) if (a_0[1] == b_1[1]) else reduced(*QArith_base_Qplus(a_0, b_1)))


def Primitives_qsum(l_0):
    def f_1(t_2, t_3):
        return Primitives_qadd(t_2, t_3)
    return reduce(f_1, l_0, (0, 1,))


def Certificate_agent_count(c_0):
    return len(c_0[2])


def Served_instance_ok(c_0):
    def f_1(q_2):
        return (0 <= q_2[0])
    if ((len(c_0[1]) == Certificate_agent_count(c_0)) if (QArith_base_Qeq_bool(Primitives_qsum(c_0[2]), (1, 1,)) if all(map(f_1, c_0[2])) else False) else False):
        def f_3(row_4):
            if (len(row_4) == c_0[0]):
                def f_5(q_6):
                    return (0 <= q_6[0])
                t_7 = all(map(f_5, row_4))
            else:
                t_7 = False
            return t_7
        t_8 = all(map(f_3, c_0[1]))
    else:
        t_8 = False
    return t_8


def List_tl(l_0):
    if not l_0:
        t_2 = ()
    else:
        m_1 = l_0[1:]
        t_2 = m_1
    return t_2


def Tallies_increasing(l_0):
    def f_1(p_2):
        return (p_2[0] < p_2[1])
    return all(map(f_1, tuple(zip(l_0, List_tl(l_0)))))


def Tallies_distinct_below(k_0, l_1):
    def f_2(i_3):
        return (i_3 < k_0)
    if all(map(f_2, l_1)):
        def f_4(t_5):
            return t_5
        t_6 = Tallies_increasing(tuple(sorted(l_1, key=f_4)))
    else:
        t_6 = False
    return t_6


def Served_handout_ok(c_0, a_1):
    items_2 = tuple(chain.from_iterable(a_1))
    return (Tallies_distinct_below(c_0[0], items_2) if ((len(items_2) == c_0[0]) if (len(a_1) == Certificate_agent_count(c_0)) else False) else False)


def Tallies_above_zero(q_0):
    return (0 < q_0[0])


def Served_has_weight(c_0, i_1):
    return Tallies_above_zero((c_0[2][i_1] if i_1 < len(c_0[2]) else (0, 1,)))


def Served_agents_ok(c_0, agents_1):
    if Tallies_distinct_below(Certificate_agent_count(c_0), agents_1):
        def f_2(i_3):
            return Served_has_weight(c_0, i_3)
        t_4 = all(map(f_2, agents_1))
    else:
        t_4 = False
    return t_4


def Tallies_those_below(k_0, test_1):
    return tuple(filter(test_1, tuple(range(0, 0 + k_0))))


def Served_valued(m_0, rows_1):
    def f_2(j_3):
        def f_4(row_5):
            return Tallies_above_zero((row_5[j_3] if j_3 < len(row_5) else (0, 1,)))
        return any(map(f_4, rows_1))
    return Tallies_those_below(m_0, f_2)


def Served_row_of(c_0, i_1):
    return (c_0[1][i_1] if i_1 < len(c_0[1]) else ())


def Served_weighted(c_0):
    def f_1(i_2):
        return Served_has_weight(c_0, i_2)
    return Tallies_those_below(Certificate_agent_count(c_0), f_1)


def Served_left_out(c_0):
    return max(len(Served_weighted(c_0)) - len(c_0[3]), 0)


def Tallies_is_empty(l_0):
    return (len(l_0) == 0)


def Served_violator_ok(c_0):
    if Served_agents_ok(c_0, c_0[4]):
        def f_1(i_2):
            return Served_row_of(c_0, i_2)
        t_3 = (len(c_0[4]) == (len(Served_valued(c_0[0], tuple(map(f_1, c_0[4])))) + Served_left_out(c_0)))
    else:
        t_3 = False
    return ((True if Tallies_is_empty(c_0[4]) else (0 < Served_left_out(c_0))) if t_3 else False)


def Tallies_worth(row_0, items_1):
    def f_2(j_3):
        return (row_0[j_3] if j_3 < len(row_0) else (0, 1,))
    return Primitives_qsum(tuple(map(f_2, items_1)))


def Served_served_ok(c_0):
    if (Served_violator_ok(c_0) if (Served_agents_ok(c_0, c_0[3]) if (Served_handout_ok(c_0, c_0[5]) if Served_instance_ok(c_0) else False) else False) else False):
        def f_1(i_2):
            return Tallies_above_zero(Tallies_worth(Served_row_of(c_0, i_2), (c_0[5][i_2] if i_2 < len(c_0[5]) else ())))
        t_3 = all(map(f_1, c_0[3]))
    else:
        t_3 = False
    return t_3


def Tallies_marks(k_0, l_1):
    def f_2(found_3):
        return (not Tallies_is_empty(found_3))
    def f_4(i_5):
        return i_5
    return tuple(map(f_2, buckets(k_0, f_4, l_1)))


def QArith_base_Qmult(x_0, y_1):
    return ((x_0[0] * y_1[0]), (x_0[1] * y_1[1]),)


def QArith_base_Qdiv(x_0, y_1):
    return QArith_base_Qmult(x_0, ((y_1[1], y_1[0]) if y_1[0] > 0 else (-y_1[1], -y_1[0]) if y_1[0] else (0, 1)))


def Solved_served_weights(c_0):
    total_1 = Tallies_worth(c_0[2], c_0[3])
    isserved_2 = Tallies_marks(Certificate_agent_count(c_0), c_0[3])
    def f_3(i_4):
        return (reduced(*QArith_base_Qdiv((c_0[2][i_4] if i_4 < len(c_0[2]) else (0, 1,)), total_1)) if (isserved_2[i_4] if i_4 < len(isserved_2) else False) else (0, 1,))
    return tuple(map(f_3, tuple(range(0, 0 + Certificate_agent_count(c_0)))))


def Marginals_offer_of(own_0):
    if Tallies_is_empty(own_0):
        t_3 = ((((1, 1,), (),),) + ())
    else:
        def f_1(k_2):
            return (k_2[2], k_2[1],)
        t_3 = tuple(map(f_1, own_0))
    return t_3


def Solved_y_by_agent(c_0, s_1):
    def f_2(t_3):
        return Marginals_offer_of(t_3)
    def f_4(k_5):
        return k_5[0]
    return tuple(map(f_2, buckets(Certificate_agent_count(c_0), f_4, s_1[0])))


def QArith_base_Qopp(x_0):
    return ((-x_0[0]), x_0[1],)


def Tallies_is_zero(q_0):
    return (q_0[0] == 0)


def Tallies_add_entry(state_0, entry_1):
    return (((state_0[0][0], state_0[0][1],), Primitives_qadd(state_0[1], entry_1[1]),) if (entry_1[0] == state_0[0][1]) else (((Tallies_is_zero(state_0[1]) if state_0[0][0] else False), entry_1[0],), entry_1[1],))


def Tallies_same_totals(a_0, b_1):
    def f_2(entry_3):
        return entry_3[0]
    def f_4(e_5):
        return (e_5[0], QArith_base_Qopp(e_5[1]),)
    entries_6 = tuple(sorted((a_0 + tuple(map(f_4, b_1))), key=f_2))
    def f_7(t_8, t_9):
        return Tallies_add_entry(t_8, t_9)
    t_10 = reduce(f_7, entries_6, ((True, 0,), (0, 1,),))
    return (Tallies_is_zero(t_10[1]) if t_10[0][0] else False)


def Marginals_x_entries(yi_0):
    def f_1(p_2):
        def f_3(j_4):
            return (j_4, p_2[0],)
        return tuple(map(f_3, p_2[1]))
    return tuple(chain.from_iterable(map(f_1, yi_0)))


def Solved_items_ok(n_0, m_1, y_2):
    def f_3(i_4):
        return Marginals_x_entries((y_2[i_4] if i_4 < len(y_2) else ()))
    def f_5(j_6):
        return (j_6, (1, 1,),)
    return Tallies_same_totals(tuple(chain.from_iterable(map(f_3, tuple(range(0, 0 + n_0))))), tuple(map(f_5, tuple(range(0, 0 + m_1)))))


def Marginals_chances_ok(l_0):
    def f_1(p_2):
        return Tallies_above_zero(p_2[0])
    if all(map(f_1, l_0)):
        def f_3(t_4):
            return t_4[0]
        t_5 = QArith_base_Qeq_bool(Primitives_qsum(tuple(map(f_3, l_0))), (1, 1,))
    else:
        t_5 = False
    return t_5


def Tallies_all_below(k_0, test_1):
    return all(map(test_1, tuple(range(0, 0 + k_0))))


def Marginals_y_ok(m_0, weight_1, row_2, yi_3):
    if Marginals_chances_ok(yi_3):
        def f_4(p_5):
            return ((True if Tallies_is_zero(weight_1) else Tallies_above_zero(Tallies_worth(row_2, p_5[1]))) if Tallies_distinct_below(m_0, p_5[1]) else False)
        t_6 = all(map(f_4, yi_3))
    else:
        t_6 = False
    return t_6


def Marginals_size(g_0):
    def f_1(t_2):
        return t_2[1]
    return Primitives_qsum(tuple(map(f_1, g_0)))


def Marginals_full(g_0):
    return QArith_base_Qeq_bool(Marginals_size(g_0), (1, 1,))


def QArith_base_Qle_bool(x_0, y_1):
    return ((x_0[0] * y_1[1]) <= (y_1[0] * x_0[1]))


def Marginals_p1_ok(m_0, own_1):
    def f_2(t_3):
        g_4 = (own_1[t_3] if t_3 < len(own_1) else ())
        def f_5(t_6):
            return t_6[0]
        if Tallies_distinct_below(m_0, tuple(map(f_5, g_4))):
            def f_7(share_8):
                return Tallies_above_zero(share_8[1])
            t_9 = all(map(f_7, g_4))
        else:
            t_9 = False
        return ((True if Marginals_full(g_4) else (QArith_base_Qle_bool(Marginals_size(g_4), (1, 1,)) if (Tallies_above_zero(Marginals_size(g_4)) if ((t_3 + 1) == len(own_1)) else False) else False)) if t_9 else False)
    return Tallies_all_below(len(own_1), f_2)


def Marginals_least(row_0, g_1):
    def f_2(share_3):
        return (row_0[share_3[0]] if share_3[0] < len(row_0) else (0, 1,))
    worths_4 = tuple(map(f_2, g_1))
    def f_5(low_6, q_7):
        return (low_6 if QArith_base_Qle_bool(low_6, q_7) else q_7)
    return reduce(f_5, worths_4, (worths_4[0] if 0 < len(worths_4) else (0, 1,)))


def Marginals_p3_ok(row_0, own_1):
    def f_2(g_3):
        return Marginals_least(row_0, g_3)
    floors_4 = tuple(map(f_2, own_1))
    def f_5(t_6):
        floor_7 = (floors_4[t_6] if t_6 < len(floors_4) else (0, 1,))
        def f_8(share_9):
            return QArith_base_Qle_bool(floor_7, (row_0[share_9[0]] if share_9[0] < len(row_0) else (0, 1,)))
        if all(map(f_8, (own_1[t_6] if t_6 < len(own_1) else ()))):
            def f_10(share_11):
                return QArith_base_Qle_bool((row_0[share_11[0]] if share_11[0] < len(row_0) else (0, 1,)), floor_7)
            t_12 = (t_6 + 1)
            t_13 = all(map(f_10, (own_1[t_12] if t_12 < len(own_1) else ())))
        else:
            t_13 = False
        if t_13:
            if ((t_6 + 1) == len(own_1)):
                t_15 = True
            else:
                t_14 = (t_6 + 1)
                t_15 = QArith_base_Qle_bool((floors_4[t_14] if t_14 < len(floors_4) else (0, 1,)), floor_7)
            t_16 = t_15
        else:
            t_16 = False
        return t_16
    return Tallies_all_below(len(own_1), f_5)


def Marginals_groups_ok(m_0, row_1, yi_2, own_3):
    return (Marginals_p3_ok(row_1, own_3) if (Tallies_same_totals(tuple(chain.from_iterable(own_3)), Marginals_x_entries(yi_2)) if Marginals_p1_ok(m_0, own_3) else False) else False)


def Marginals_ranks(m_0, own_1):
    def f_2(t_3):
        def f_4(share_5):
            return (share_5[0], t_3,)
        return tuple(map(f_4, (own_1[t_3] if t_3 < len(own_1) else ())))
    places_6 = tuple(chain.from_iterable(map(f_2, tuple(range(0, 0 + len(own_1))))))
    def f_7(found_8):
        if Tallies_is_empty(found_8):
            t_10 = 0
        else:
            t_9 = max(len(found_8) - 1, 0)
            t_10 = ((found_8[0] if 0 < len(found_8) else (0, 0,))[1] + (found_8[t_9] if t_9 < len(found_8) else (0, 0,))[1])
        return t_10
    def f_11(t_12):
        return t_12[0]
    return tuple(map(f_7, buckets(m_0, f_11, places_6)))


def Marginals_tie_breakers(m_0, rank_1):
    def f_2(j_3):
        return ((-(((rank_1[j_3] if j_3 < len(rank_1) else 0) * m_0) + j_3)), 1,)
    return tuple(map(f_2, tuple(range(0, 0 + m_0))))


def Marginals_by_place(m_0, own_1):
    def f_2(t_3):
        def f_4(share_5):
            return (((t_3 * m_0) + share_5[0]), share_5[1],)
        return tuple(map(f_4, (own_1[t_3] if t_3 < len(own_1) else ())))
    return tuple(chain.from_iterable(map(f_2, tuple(range(0, 0 + len(own_1))))))


def Marginals_star_ok(m_0, own_1, drawn_2):
    def f_3(p_4):
        return (len(p_4[1]) <= len(own_1))
    if all(map(f_3, drawn_2)):
        def f_5(p_6):
            def f_7(j_8):
                return (((j_8, p_6[0],),) + ())
            return Marginals_by_place(m_0, tuple(map(f_7, p_6[1])))
        t_9 = Tallies_same_totals(tuple(chain.from_iterable(map(f_5, drawn_2))), Marginals_by_place(m_0, own_1))
    else:
        t_9 = False
    return t_9


def Marginals_in_order(rank_0, items_1):
    def f_2(j_3):
        return (rank_0[j_3] if j_3 < len(rank_0) else 0)
    return tuple(sorted(items_1, key=f_2))


def Marginals_takes_one_each(own_0, items_1):
    if (len(items_1) <= len(own_0)):
        def f_2(t_3):
            if (t_3 < len(items_1)):
                def f_4(share_5):
                    return (share_5[0] == (items_1[t_3] if t_3 < len(items_1) else 0))
                t_6 = any(map(f_4, (own_0[t_3] if t_3 < len(own_0) else ())))
            else:
                t_6 = (not Marginals_full((own_0[t_3] if t_3 < len(own_0) else ())))
            return t_6
        t_7 = Tallies_all_below(len(own_0), f_2)
    else:
        t_7 = False
    return t_7


def Solved_agent_ok(c_0, s_1, weight_2, yi_3, i_4):
    own_5 = (s_1[1][i_4] if i_4 < len(s_1[1]) else ())
    if (Marginals_groups_ok(c_0[0], Served_row_of(c_0, i_4), yi_3, own_5) if Marginals_y_ok(c_0[0], weight_2, Served_row_of(c_0, i_4), yi_3) else False):
        rank_6 = Marginals_ranks(c_0[0], own_5)
        if Marginals_p3_ok(Marginals_tie_breakers(c_0[0], rank_6), own_5):
            def f_7(o_8):
                return (o_8[0], Marginals_in_order(rank_6, (o_8[1][i_4] if i_4 < len(o_8[1]) else ())),)
            t_9 = Marginals_star_ok(c_0[0], own_5, tuple(map(f_7, s_1[2])))
        else:
            t_9 = False
        t_10 = (Marginals_takes_one_each(own_5, Marginals_in_order(rank_6, (c_0[5][i_4] if i_4 < len(c_0[5]) else ()))) if t_9 else False)
    else:
        t_10 = False
    return t_10


def Tallies_pay(units_0, a_1):
    return spend(units_0, a_1)


def Tallies_same_list(same_0, a_1, b_2):
    if (len(a_1) == len(b_2)):
        def f_3(p_4):
            return same_0(p_4[0])(p_4[1])
        t_5 = all(map(f_3, tuple(zip(a_1, b_2))))
    else:
        t_5 = False
    return t_5


def Solved_draw_ok(s_0):
    if s_0[3][0] == 'Some':
        def f_1(o_2):
            def f_3(a_4):
                def f_5(b_6):
                    def f_7(t_8):
                        def f_9(t_10):
                            return (t_8 == t_10)
                        return f_9
                    return Tallies_same_list(f_7, a_4, b_6)
                return f_5
            return Tallies_same_list(f_3, o_2[1], s_0[3][1])
        t_11 = any(map(f_1, s_0[2]))
    else:
        t_11 = True
    return t_11


def Logs_ls_sum(l_0):
    def f_1(l_2):
        return l_2[0]
    def f_3(l_4):
        return l_4[1]
    return (Primitives_qsum(tuple(map(f_1, l_0))), tuple(chain.from_iterable(map(f_3, l_0))),)


def Tallies_total_below(k_0, term_1):
    return Logs_ls_sum(tuple(map(term_1, tuple(range(0, 0 + k_0)))))


def Logs_ls_ln(q_0, x_1):
    return ((0, 1,), ((((q_0, max(x_1[0], 1),),) + (() if (x_1[1] == 1) else (((QArith_base_Qopp(q_0), x_1[1],),) + ()))) if (0 < x_1[0]) else ()),)


def Solved_log_y(c_0, w_1, y_2):
    def f_3(i_4):
        def f_5(p_6):
            return Logs_ls_ln(QArith_base_Qmult((w_1[i_4] if i_4 < len(w_1) else (0, 1,)), p_6[0]), Tallies_worth(Served_row_of(c_0, i_4), p_6[1]))
        return Logs_ls_sum(tuple(map(f_5, (y_2[i_4] if i_4 < len(y_2) else ()))))
    return Tallies_total_below(Certificate_agent_count(c_0), f_3)


def Served_log_result(c_0, w_1):
    def f_2(i_3):
        return Logs_ls_ln((w_1[i_3] if i_3 < len(w_1) else (0, 1,)), Tallies_worth(Served_row_of(c_0, i_3), (c_0[5][i_3] if i_3 < len(c_0[5]) else ())))
    return Tallies_total_below(Certificate_agent_count(c_0), f_2)


def Logs_narrow(test_0, precisions_1):
    def f_2(answer_3, bits_4):
        return (answer_3 if answer_3[0] == 'Some' else test_0(bits_4))
    t_5 = reduce(f_2, precisions_1, ('None',))
    return (t_5[1] if t_5[0] == 'Some' else give_up(0))


def Logs_times(q_0, ends_1):
    return ((((q_0[0] * ends_1[0]) // q_0[1] if q_0[1] else 0), (-(((-q_0[0]) * ends_1[1]) // q_0[1] if q_0[1] else 0)),) if (0 <= q_0[0]) else (((q_0[0] * ends_1[1]) // q_0[1] if q_0[1] else 0), (-(((-q_0[0]) * ends_1[0]) // q_0[1] if q_0[1] else 0)),))


def Logs_ln_ratio(bits_0, base_1, n_2):
    top_3 = (n_2 - base_1)
    bottom_4 = (n_2 + base_1)
    t_5 = (top_3 * top_3)
    t_6 = (bottom_4 * bottom_4)
    square_7 = ((t_5 << bits_0 if bits_0 >= 0 else t_5 >> -bits_0) // t_6 if t_6 else 0)
    def f_8(pat_9):
        return (0 < pat_9[0][0])
    def f_10(pat_11):
        t_12 = (pat_11[0][0] * square_7)
        return (((t_12 >> bits_0 if bits_0 >= 0 else t_12 << -bits_0), (pat_11[0][1] + 2),), (pat_11[1] + (pat_11[0][0] // pat_11[0][1] if pat_11[0][1] else 0)),)
    t_13 = loop(max(bits_0, 0), f_8, f_10, ((((top_3 << bits_0 if bits_0 >= 0 else top_3 >> -bits_0) // bottom_4 if bottom_4 else 0), 1,), 0,))
    return ((2 * t_13[1]), ((2 * t_13[1]) + (3 * ((t_13[0][1] + t_13[0][0]) + 2))),)


def Logs_ln_two():
    def f_0(bits_1):
        return Logs_ln_ratio(bits_1, 1, 2)
    return lru_cache(1 << 16)(f_0)
Logs_ln_two = Logs_ln_two()


def Logs_ln_short():
    def f_0(pat_1):
        k_2 = ((pat_1[1]).bit_length() - 1 if pat_1[1] > 0 else 0)
        two_3 = Logs_ln_two(pat_1[0])
        rest_4 = Logs_ln_ratio(pat_1[0], (1 << k_2 if k_2 >= 0 else 1 >> -k_2), pat_1[1])
        return (((k_2 * two_3[0]) + rest_4[0]), ((k_2 * two_3[1]) + rest_4[1]),)
    return lru_cache(1 << 16)(f_0)
Logs_ln_short = Logs_ln_short()


def Logs_ln_long():
    def f_0(pat_1):
        k_2 = (((pat_1[1]).bit_length() - 1 if pat_1[1] > 0 else 0) - 6)
        if (k_2 <= 0):
            t_7 = Logs_ln_short((pat_1[0], pat_1[1],))
        else:
            head_3 = (pat_1[1] >> k_2 if k_2 >= 0 else pat_1[1] << -k_2)
            two_4 = Logs_ln_two(pat_1[0])
            first_5 = Logs_ln_short((pat_1[0], head_3,))
            rest_6 = Logs_ln_ratio(pat_1[0], (head_3 << k_2 if k_2 >= 0 else head_3 >> -k_2), pat_1[1])
            t_7 = ((((k_2 * two_4[0]) + first_5[0]) + rest_6[0]), (((k_2 * two_4[1]) + first_5[1]) + rest_6[1]),)
        return t_7
    return lru_cache(1 << 16)(f_0)
Logs_ln_long = Logs_ln_long()


def Logs_effort(bits_0):
    words_1 = (bits_0 // 768 if 768 else 0)
    return (1 + (words_1 * words_1))


def Logs_ln_effort(bits_0, count_1):
    return ((count_1 * (1 + (bits_0 // 192 if 192 else 0))) * Logs_effort(bits_0))


def Logs_enclose(bits_0, s_1):
    one_2 = (1 << bits_0 if bits_0 >= 0 else 1 >> -bits_0)
    def f_3(total_4, t_5):
        ends_6 = Logs_times(t_5[0], Logs_ln_long((bits_0, t_5[1],)))
        return ((total_4[0] + ends_6[0]), (total_4[1] + ends_6[1]),)
    return reduce(f_3, spend((Logs_effort(bits_0) + Logs_ln_effort(bits_0, len(s_1[1]))), s_1[1]), Logs_times(s_1[0], (one_2, one_2,)))


def QArith_base_inject_Z(x_0):
    return (x_0, 1,)


def Logs_inverse_e_at(s_0, bits_1):
    ends_2 = Logs_enclose(bits_1, s_0)
    def f_3(z_4):
        return Logs_enclose(bits_1, (((-1), 1,), (((((-1), 1,), max(z_4, 1),),) + (((QArith_base_inject_Z(bits_1), 2,),) + ())),))
    return (('Some', True,) if (0 <= f_3(ends_2[1])[0]) else (('Some', False,) if (f_3(ends_2[0])[1] < 0) else ('None',)))


def Logs_precisions():
    return ((128,) + ((256,) + ((512,) + ((1024,) + ((2048,) + ((4096,) + ((8192,) + ((16384,) + ((32768,) + ())))))))))
Logs_precisions = Logs_precisions()


def Logs_ls_le_inverse_e(s_0):
    def f_1(t_2):
        return Logs_inverse_e_at(s_0, t_2)
    return Logs_narrow(f_1, ((64,) + Logs_precisions))


def Logs_ls_add(a_0, b_1):
    return (Primitives_qadd(a_0[0], b_1[0]), (a_0[1] + b_1[1]),)


def Logs_ls_scale(q_0, a_1):
    def f_2(t_3):
        return (QArith_base_Qmult(q_0, t_3[0]), t_3[1],)
    return (QArith_base_Qmult(q_0, a_1[0]), tuple(map(f_2, a_1[1])),)


def Logs_ls_sub(a_0, b_1):
    return Logs_ls_add(a_0, Logs_ls_scale(((-1), 1,), b_1))


def Duals_spread(n_0, agents_1, bounds_2):
    def f_3(found_4):
        def f_5(t_6):
            return t_6[1]
        return Logs_ls_sum(tuple(map(f_5, found_4)))
    def f_7(t_8):
        return t_8[0]
    return tuple(map(f_3, buckets(n_0, f_7, tuple(zip(agents_1, bounds_2)))))


def Logs_ls_const(r_0):
    return (r_0, (),)


def Duals_at_index(l_0, k_1):
    return (l_0[k_1] if k_1 < len(l_0) else Logs_ls_const((0, 1,)))


def Duals_dual_value(n_0, priced_1, alpha_2, beta_3):
    def f_4(j_5):
        return Duals_at_index(alpha_2, j_5)
    def f_6(i_7):
        return Duals_at_index(beta_3, i_7)
    return Logs_ls_add(Tallies_total_below(priced_1, f_4), Tallies_total_below(n_0, f_6))


def Duals_lengths_ok(priced_0, agents_1, given_2):
    return ((len(given_2[1]) == len(agents_1)) if (len(given_2[0]) == priced_0) else False)


def Logs_sign_at(s_0, bits_1):
    ends_2 = Logs_enclose(bits_1, s_0)
    return (('Some', True,) if (0 <= ends_2[0]) else (('Some', False,) if (ends_2[1] < 0) else ('None',)))


def Logs_nontrivial(t_0):
    return ((not (t_0[1] == 1)) if (not (t_0[0][0] == 0)) else False)


def Logs_collect(l_0):
    def f_1(done_2, t_3):
        t_4 = spend((len(done_2) // 512 if 512 else 0), done_2)
        if not t_4:
            t_6 = ((t_3,) + ())
        else:
            rest_5 = t_4[1:]
            t_6 = ((((Primitives_qadd(t_3[0], t_4[0][0]), t_3[1],),) + rest_5) if (t_3[1] == t_4[0][1]) else ((t_3,) + done_2))
        return t_6
    def f_7(t_8):
        return t_8[1]
    return reduce(f_1, tuple(sorted(l_0, key=f_7)), ())


def Logs_settle(both_0):
    if not both_0[0]:
        t_14 = both_0
    else:
        waiting_1 = both_0[0][1:]
        count_2 = ((1 + (len(both_0[1]) // 16 if 16 else 0)) + (len(waiting_1) // 512 if 512 else 0))
        a_3 = spend((count_2 * Logs_effort((2 * ((both_0[0][0][1]).bit_length() - 1 if both_0[0][0][1] > 0 else 0)))), both_0[0][0][1])
        def f_4(t_5):
            return (gcd(a_3, t_5[1]) == 1)
        def f_6(t_7):
            return (not f_4(t_7))
        t_8 = tuple(filter(f_6, both_0[1]))
        if not t_8:
            t_13 = (waiting_1, (((both_0[0][0][0], both_0[0][0][1],),) + both_0[1]),)
        else:
            others_9 = t_8[1:]
            g_10 = gcd(a_3, t_8[0][1])
            def f_11(t_12):
                return Logs_nontrivial(t_12)
            t_13 = ((tuple(filter(f_11, (((both_0[0][0][0], max((a_3 // g_10 if g_10 else 0), 1),),) + (((t_8[0][0], max((t_8[0][1] // g_10 if g_10 else 0), 1),),) + (((Primitives_qadd(both_0[0][0][0], t_8[0][0]), max(g_10, 1),),) + ()))))) + waiting_1), (others_9 + tuple(filter(f_4, both_0[1]))),)
        t_14 = t_13
    return t_14


def Logs_over_coprimes(l_0):
    def f_1(t_2):
        return Logs_nontrivial(t_2)
    l_3 = tuple(filter(f_1, Logs_collect(l_0)))
    def f_4(t_5):
        return (1 + ((t_5[1]).bit_length() - 1 if t_5[1] > 0 else 0))
    fuel_6 = (4 * sum(tuple(map(f_4, l_3))))
    def f_7(both_8):
        return (0 < len(both_8[0]))
    def f_9(t_10):
        return Logs_settle(t_10)
    t_11 = loop(max(fuel_6, 0), f_7, f_9, (l_3, (),))
    return (t_11[0] + t_11[1])


def Logs_exact_sign(s_0):
    t_1 = Logs_over_coprimes(s_0[1])
    if not t_1:
        t_6 = (0 <= s_0[0][0])
    else:
        l_2 = t_1[1:]
        t_3 = (s_0[0], ((t_1[0],) + l_2),)
        def f_4(t_5):
            return Logs_sign_at(t_3, t_5)
        t_6 = Logs_narrow(f_4, Logs_precisions)
    return t_6


def Logs_ls_nonneg(s_0):
    if not s_0[1]:
        t_2 = (0 <= s_0[0][0])
    else:
        t_1 = Logs_sign_at(s_0, 64)
        t_2 = (t_1[1] if t_1[0] == 'Some' else Logs_exact_sign(s_0))
    return t_2


def Logs_ls_le(a_0, b_1):
    return Logs_ls_nonneg(Logs_ls_sub(b_1, a_0))


def Served_ln_one_plus(epsilon_0):
    return Logs_ls_ln((1, 1,), QArith_base_Qplus((1, 1,), epsilon_0))


def Bundles_precision_for(alpha_0, bidders_1):
    def f_2(l_3):
        def f_4(t_5, t_6):
            return (t_6 if t_5 < t_6 else t_5)
        return reduce(f_4, l_3, 0)
    def f_7(b_8):
        def f_9(t_10):
            return t_10[1]
        t_11 = sum(tuple(map(f_9, b_8[2])))
        t_12 = (b_8[0][1] // b_8[0][0] if b_8[0][0] else 0)
        return ((2 * ((t_11).bit_length() - 1 if t_11 > 0 else 0)) + ((t_12).bit_length() - 1 if t_12 > 0 else 0))
    sizes_13 = tuple(map(f_7, bidders_1))
    def f_14(q_15):
        return (abs(q_15[0]) + q_15[1])
    def f_16(s_17):
        def f_18(t_19):
            return t_19[0]
        return ((s_17[0],) + tuple(map(f_18, s_17[1])))
    def f_20(b_21):
        return b_21[3]
    digits_22 = tuple(map(f_14, tuple(chain.from_iterable(map(f_16, (alpha_0 + tuple(map(f_20, bidders_1))))))))
    t_23 = f_2(digits_22)
    t_24 = (32 * (3 + ((f_2(sizes_13) + ((t_23).bit_length() - 1 if t_23 > 0 else 0)) // 32 if 32 else 0)))
    t_25 = (t_24 if t_24 < 32768 else 32768)
    return (t_25 if 96 < t_25 else 96)


def Bundles_real_peak(bits_0, w_1):
    fixed_2 = Logs_ls_sum(((Logs_ls_const(w_1),) + ((Logs_ls_ln(QArith_base_Qopp(w_1), w_1),) + ((Logs_ls_ln(QArith_base_Qmult(w_1, QArith_base_inject_Z((-bits_0))), (2, 1,)),) + ()))))
    base_3 = Logs_enclose(bits_0, fixed_2)[0]
    def f_4(s_5):
        return ((-base_3) - ((w_1[0] * Logs_ln_long((bits_0, s_5,))[0]) // w_1[1] if w_1[1] else 0))
    return f_4


def Bundles_height(bits_0, w_1, s_2, v_3):
    return (Logs_times(w_1, Logs_ln_long((bits_0, v_3,)))[1] - (s_2 * v_3))


def Bundles_peak_of(bits_0, w_1, bound_2):
    base_3 = Logs_enclose(bits_0, bound_2)[0]
    weight_4 = ((w_1[0] << bits_0 if bits_0 >= 0 else w_1[0] >> -bits_0) // w_1[1] if w_1[1] else 0)
    real_5 = Bundles_real_peak(bits_0, w_1)
    def f_6(s_7):
        t_8 = (weight_4 // s_7 if s_7 else 0)
        k_9 = (t_8 if 1 < t_8 else 1)
        if (k_9 <= 8192):
            t_10 = Bundles_height(bits_0, w_1, s_7, k_9)
            t_11 = Bundles_height(bits_0, w_1, s_7, (k_9 + 1))
            t_12 = (t_11 if t_10 < t_11 else t_10)
        else:
            t_12 = real_5(s_7)
        return (t_12 - base_3)
    return f_6


def Bundles_ceiling(weight_0, peak_1, value_2):
    t_3 = (weight_0 // value_2 if value_2 else 0)
    s_4 = (t_3 if 1 < t_3 else 1)
    return (peak_1(s_4) + (s_4 * value_2))


def Bundles_no_pair_pays(weight_0, peak_1, offers_2):
    def f_3(o_4):
        return o_4[0]
    t_5 = ((Bundles_ceiling(weight_0, peak_1, sum(tuple(map(f_3, offers_2)))) + 1) // 2 if 2 else 0)
    half_6 = (t_5 if 0 < t_5 else 0)
    def f_7(x_8):
        return (half_6 <= x_8[2])
    return all(map(f_7, offers_2))


def Bundles_bundle_holds(w_0, bound_1, value_2, bundle_3):
    if (value_2 <= 0):
        t_6 = True
    else:
        def f_4(o_5):
            return o_5[4]
        t_6 = Logs_ls_nonneg(Logs_ls_sum(((Logs_ls_ln(QArith_base_Qopp(w_0), QArith_base_inject_Z(value_2)),) + ((bound_1,) + tuple(map(f_4, bundle_3))))))
    return t_6


def Tangents_relaxed(weight_0, peak_1, l_2, held_3):
    t_4 = bisect_right(l_2[2], (-held_3))
    t_5 = len(l_2[0])
    taken_6 = (t_4 if t_4 < t_5 else t_5)
    part_7 = (l_2[1][taken_6] if taken_6 < len(l_2[1]) else (1, (0, 0,),))
    total_8 = (held_3 + part_7[1][0])
    t_9 = (1 if total_8 < 1 else total_8)
    level_10 = (weight_0 // t_9 if t_9 else 0)
    t_11 = (l_2[0][taken_6] if taken_6 < len(l_2[0]) else level_10)
    t_12 = (level_10 if level_10 < t_11 else t_11)
    s_13 = (t_12 if part_7[0] < t_12 else part_7[0])
    return (s_13, (('Some', ((peak_1(s_13) + (s_13 * total_8)) - part_7[1][1]),) if (s_13 <= (l_2[0][taken_6] if taken_6 < len(l_2[0]) else s_13)) else ('None',)),)


def Tangents_climb(part_0, x_1):
    return ((x_1[1] if part_0[0] < x_1[1] else part_0[0]), ((part_0[1][0] + x_1[0]), (part_0[1][1] + (x_1[1] * x_1[0])),),)


def Tangents_ladder_of(weight_0, offers_1):
    def f_2(o_3):
        return o_3[1]
    sorted_4 = tuple(sorted(offers_1, key=f_2))
    def f_5(t_6, t_7):
        return Tangents_climb(t_6, t_7)
    parts_8 = tuple(accumulate(chain(((1, (0, 0,),),), sorted_4), f_5))
    def f_9(o_10):
        return o_10[1]
    def f_11(part_12):
        return (part_12[1][0] - (weight_0 // part_12[0] if part_12[0] else 0))
    return (tuple(map(f_9, sorted_4)), parts_8, tuple(map(f_11, parts_8[1:])),)


def Tangents_gain(s_0, x_1):
    return ((s_0 - x_1[1]) * x_1[0])


def Keys_coefficients(s_0):
    def f_1(t_2):
        return (t_2[0], t_2[1],)
    return (((s_0[0], 0,),) + tuple(map(f_1, s_0[1])))


def Keys_distinct_sorted(l_0):
    def f_1(z_2):
        return z_2
    l_3 = tuple(sorted(l_0, key=f_1))
    def f_4(t_5):
        return t_5[0]
    def f_6(pair_7):
        return (not (pair_7[0] == pair_7[1]))
    return tuple(map(f_4, tuple(filter(f_6, tuple(zip(l_3, (((-1),) + l_3)))))))


def Keys_digit(common_0, t_1):
    return (t_1[0][0] * (common_0 // t_1[0][1] if t_1[0][1] else 0))


def Keys_place(arguments_0, t_1):
    return bisect_right(arguments_0, (t_1[1] - 1))


def Keys_key_in(arguments_0, common_1, width_2, s_3):
    def f_4(t_5):
        t_6 = Keys_digit(common_1, t_5)
        t_7 = (width_2 * Keys_place(arguments_0, t_5))
        return (t_6 << t_7 if t_7 >= 0 else t_6 >> -t_7)
    return sum(tuple(map(f_4, Keys_coefficients(s_3))))


def Keys_keys(sums_0):
    def f_1(t_2):
        return Keys_coefficients(t_2)
    all_3 = tuple(chain.from_iterable(map(f_1, sums_0)))
    def f_4(t_5):
        return t_5[1]
    arguments_6 = Keys_distinct_sorted(tuple(map(f_4, all_3)))
    def f_7(common_8, bottom_9):
        return lcm(spend(Logs_effort(((common_8).bit_length() - 1 if common_8 > 0 else 0)), common_8), bottom_9)
    def f_10(t_11):
        return t_11[0][1]
    common_12 = reduce(f_7, Keys_distinct_sorted(tuple(map(f_10, all_3))), 1)
    all_13 = spend(((len(all_3) // 4 if 4 else 0) * Logs_effort(((common_12).bit_length() - 1 if common_12 > 0 else 0))), all_3)
    def f_14(t_15):
        return abs(Keys_digit(common_12, t_15))
    t_16 = sum(tuple(map(f_14, all_13)))
    width_17 = (((t_16).bit_length() - 1 if t_16 > 0 else 0) + 2)
    if (0 < common_12):
        def f_18(t_19):
            if ((common_12 % t_19[0][1] if t_19[0][1] else common_12) == 0):
                t_20 = Keys_place(arguments_6, t_19)
                t_21 = ((arguments_6[t_20] if t_20 < len(arguments_6) else 0) == t_19[1])
            else:
                t_21 = False
            return t_21
        t_22 = all(map(f_18, all_13))
    else:
        t_22 = False
    if t_22:
        def f_23(t_24):
            return Keys_key_in(arguments_6, common_12, width_17, t_24)
        t_25 = ('Some', (f_23, (width_17 * len(arguments_6)),),)
    else:
        t_25 = ('None',)
    return t_25


def Tangents_slope_for(v_0, size_1):
    def f_2(k_3):
        return (k_3[0] == size_1)
    return next((('Some', x) for x in v_0[1] if f_2(x)), ('None',))


def Tangents_next_size(v_0):
    def f_1(size_2):
        t_3 = Tangents_slope_for(v_0, size_2)
        return (False if t_3[0] == 'Some' else True)
    return next((('Some', x) for x in v_0[0] if f_1(x)), ('None',))


def Tangents_ranked(s_0, offers_1):
    def f_2(x_3):
        return (-Tangents_gain(s_0, x_3))
    return tuple(sorted(offers_1, key=f_2))


def Tangents_by_size(peak_0, s_1, offers_2):
    def f_3(t_4, t_5):
        return (t_4 + t_5)
    def f_6(t_7):
        return Tangents_gain(s_1, t_7)
    return tuple(accumulate(chain((peak_0(s_1),), tuple(map(f_6, Tangents_ranked(s_1, spend((1 + (len(offers_2) // 8 if 8 else 0)), offers_2))))), f_3))


def Tangents_survey_step(weight_0, peak_1, held_2, offers_3, v_4):
    t_5 = Tangents_next_size(v_4)
    size_6 = (t_5[1] if t_5[0] == 'Some' else 0)
    t_7 = isqrt(max((v_4[2] * v_4[3]), 0))
    s_8 = (t_7 if 1 < t_7 else 1)
    table_9 = Tangents_by_size(peak_1, s_8, offers_3)
    def f_10(k_11):
        return (0 < ((s_8 * held_2) + (table_9[k_11] if k_11 < len(table_9) else 0)))
    left_12 = tuple(filter(f_10, v_4[0]))
    def f_13(k_14):
        def f_15(t_16):
            return (k_14[0] == t_16)
        return any(map(f_15, left_12))
    known_17 = tuple(filter(f_13, v_4[1]))
    def f_18(t_19):
        return (size_6 == t_19)
    if (not any(map(f_18, left_12))):
        t_23 = (left_12, known_17, 1, weight_0, 1,)
    else:
        if (48 <= v_4[4]):
            t_22 = (left_12, (((size_6, s_8,),) + known_17), 1, weight_0, 1,)
        else:
            def f_20(o_21):
                return o_21[0]
            t_22 = ((left_12, known_17, s_8, v_4[3], (v_4[4] + 1),) if ((s_8 * (held_2 + sum(tuple(map(f_20, Tangents_ranked(s_8, offers_3)[:size_6]))))) < weight_0) else (left_12, known_17, v_4[2], s_8, (v_4[4] + 1),))
        t_23 = t_22
    return t_23


def Tangents_sizes(weight_0, peak_1, held_2, offers_3):
    count_4 = (1 * len(offers_3) + 1)
    def f_5(v_6):
        if (len(v_6[1]) < 8):
            t_7 = Tangents_next_size(v_6)
            t_8 = (True if t_7[0] == 'Some' else False)
        else:
            t_8 = False
        return t_8
    def f_9(t_10):
        return Tangents_survey_step(weight_0, peak_1, held_2, offers_3, t_10)
    v_11 = loop((48 * count_4), f_5, f_9, (tuple(range(0, 0 + count_4)), (), 1, weight_0, 1,))
    t_12 = Tangents_next_size(v_11)
    if t_12[0] == 'Some':
        t_16 = ('None',)
    else:
        def f_13(size_14):
            t_15 = Tangents_slope_for(v_11, size_14)
            return (size_14, ((t_15[1][1] if 1 < t_15[1][1] else 1) if t_15[0] == 'Some' else 1),)
        t_16 = ('Some', tuple(map(f_13, v_11[0])),)
    return t_16


def Bundles_crowded(front_0):
    return (256 < len(front_0))


def Bundles_too_large(front_0, bits_1):
    if (1073741824 < (len(front_0) * bits_1)):
        t_5 = True
    else:
        if Bundles_crowded(front_0):
            def f_2(a_3):
                return len(a_3[4])
            t_4 = (16777216 < sum(tuple(map(f_2, front_0))))
        else:
            t_4 = False
        t_5 = t_4
    return t_5


def Bundles_promising(g_0, rest_1, front_2):
    l_3 = Tangents_ladder_of(g_0[1], spend(((len(rest_1) // 16 if 16 else 0) * Logs_effort(g_0[0])), rest_1))
    def f_4(scored_5):
        return (0 < scored_5[0])
    def f_6(a_7):
        t_8 = Tangents_relaxed(g_0[1], g_0[2], l_3, a_7[0])[1]
        return (((t_8[1] - a_7[1]) if t_8[0] == 'Some' else 1), a_7,)
    return tuple(filter(f_4, tuple(map(f_6, spend(Logs_ln_effort(g_0[0], len(front_2)), front_2)))))


def Bundles_take(x_0, key_1, a_2):
    return ((a_2[0] + x_0[0]), (a_2[1] + x_0[2]), (a_2[2] + x_0[3]), (a_2[3] + key_1), ((x_0,) + a_2[4]),)


def Bundles_guess_holds(g_0, rest_1, scored_2):
    def f_3(scored_4):
        return (-scored_4[0])
    t_5 = tuple(sorted(scored_2, key=f_3))
    if not t_5:
        t_12 = True
    else:
        def f_6(a_7, x_8):
            return (Bundles_take(x_8, 0, a_7) if (((a_7[0] + x_8[0]) * x_8[1]) <= g_0[1]) else a_7)
        def f_9(o_10):
            return o_10[1]
        b_11 = reduce(f_6, tuple(sorted(rest_1, key=f_9)), t_5[0][1])
        t_12 = g_0[3](b_11[0])(b_11[4])
    return t_12


def Bundles_of_sizes(g_0, possible_1, rest_2, front_3):
    def f_4(k_5):
        return (k_5, Tangents_by_size(g_0[2], k_5[1], rest_2),)
    tables_6 = tuple(map(f_4, possible_1))
    def f_7(a_8):
        count_9 = len(a_8[4])
        def f_10(pat_11):
            if ((max(pat_11[0][0] - count_9, 0) <= len(rest_2)) if (count_9 <= pat_11[0][0]) else False):
                t_12 = max(pat_11[0][0] - count_9, 0)
                t_13 = (0 < (((pat_11[0][1] * a_8[0]) - a_8[1]) + (pat_11[1][t_12] if t_12 < len(pat_11[1]) else 0)))
            else:
                t_13 = False
            return t_13
        return any(map(f_10, tables_6))
    return tuple(filter(f_7, front_3))


def Bundles_pruned(g_0, possible_1, rest_2, front_3):
    if ((8 * len(front_3)) < len(rest_2)):
        t_11 = (rest_2, front_3, True,)
    else:
        scored_4 = Bundles_promising(g_0, rest_2, front_3)
        def f_5(t_6):
            return t_6[1]
        front_7 = tuple(map(f_5, scored_4))
        if (not Bundles_crowded(front_7)):
            t_10 = (rest_2, front_7, True,)
        else:
            if (not Bundles_guess_holds(g_0, rest_2, scored_4)):
                t_9 = (rest_2, front_7, False,)
            else:
                t_8 = possible_1(())
                t_9 = (rest_2, (Bundles_of_sizes(g_0, t_8[1], rest_2, front_7) if t_8[0] == 'Some' else front_7), True,)
            t_10 = t_9
        t_11 = t_10
    return t_11


def Bundles_dominates(a_0, b_1):
    return ((True if (a_0[2] <= b_1[1]) else (a_0[3] == b_1[3])) if (b_1[0] <= a_0[0]) else False)


def Bundles_sweep(front_0):
    if not front_0:
        t_9 = ()
    else:
        rest_1 = front_0[1:]
        def f_2(t_3):
            return t_3[0]
        def f_4(t_5):
            return t_5[1]
        def f_6(last_7, b_8):
            return ((last_7[0], False,) if Bundles_dominates(last_7[0], b_8) else (b_8, True,))
        t_9 = tuple(map(f_2, tuple(filter(f_4, tuple(accumulate(chain(((front_0[0], True,),), rest_1), f_6))))))
    return t_9


def Bundles_undominated(width_0, logarithms_1, front_2):
    def f_3(a_4):
        return (a_4[1] - (a_4[0] * width_0))
    front_5 = Bundles_sweep(tuple(sorted(front_2, key=f_3)))
    if logarithms_1:
        def f_6(s_7):
            return s_7[3]
        t_8 = Bundles_sweep(tuple(sorted(front_5, key=f_6)))
    else:
        t_8 = front_5
    return t_8


def Bundles_search(g_0, held_1, order_2):
    def f_3(o_4):
        return o_4[4]
    t_5 = Keys_keys(tuple(map(f_3, order_2)))
    if t_5[0] == 'Some':
        def f_6(t_7):
            return Tangents_sizes(g_0[1], g_0[2], held_1, order_2)
        possible_8 = lru_cache(1 << 16)(f_6)
        def f_9(x_10):
            return abs(x_10[2])
        width_11 = (1 + sum(tuple(map(f_9, order_2))))
        def f_12(x_13):
            return (0 < len(x_13[4][1]))
        logarithms_14 = any(map(f_12, order_2))
        def f_15(now_16):
            if not now_16[0]:
                t_24 = now_16
            else:
                rest_17 = now_16[0][1:]
                bits_18 = (((1024 + g_0[0]) + t_5[1][1]) + len(order_2))
                if Bundles_too_large(now_16[1], bits_18):
                    t_23 = (now_16[0], now_16[1], give_up(1),)
                else:
                    front_19 = spend((((len(now_16[1]) + len(now_16[0][0][4][1])) * (8192 + bits_18)) // 16384 if 16384 else 0), now_16[1])
                    t_20 = t_5[1][0](now_16[0][0][4])
                    def f_21(t_22):
                        return Bundles_take(now_16[0][0], t_20, t_22)
                    t_23 = Bundles_pruned(g_0, possible_8, rest_17, Bundles_undominated(width_11, logarithms_14, (front_19 + tuple(map(f_21, front_19)))))
                t_24 = t_23
            return t_24
        def f_25(now_26):
            return ((0 < len(now_26[1])) if now_26[2] else False)
        last_27 = loop(len(order_2), f_25, f_15, (order_2, (((held_1, 0, 0, 0, (),),) + ()), True,))
        def f_28(a_29):
            return (g_0[3](a_29[0])(a_29[4]) if (len(last_27[0]) == 0) else False)
        t_30 = all(map(f_28, last_27[1]))
    else:
        t_30 = False
    return t_30


def Bundles_searched(bits_0, weight_1, peak_2, w_3, bound_4, offers_5):
    def f_6(t_7):
        return 0
    t_8 = Tangents_relaxed(weight_1, f_6, Tangents_ladder_of(weight_1, offers_5), 0)[0]
    s_9 = (t_8 if 1 < t_8 else 1)
    def f_10(t_11):
        return Tangents_gain(s_9, t_11)
    def f_12(x_13):
        return (x_13[1] < s_9)
    excess_14 = (peak_2(s_9) + sum(tuple(map(f_10, tuple(filter(f_12, offers_5))))))
    if (excess_14 <= 0):
        t_40 = True
    else:
        def f_15(x_16):
            return ((-excess_14) < Tangents_gain(s_9, x_16))
        live_17 = tuple(filter(f_15, offers_5))
        def f_18(x_19):
            return (excess_14 <= Tangents_gain(s_9, x_19))
        taken_20 = tuple(filter(f_18, live_17))
        def f_21(x_22):
            return (Tangents_gain(s_9, x_22) < excess_14)
        free_23 = tuple(filter(f_21, live_17))
        def f_24(o_25):
            return o_25[2]
        paid_26 = sum(tuple(map(f_24, taken_20)))
        def f_27(s_28):
            return (peak_2(s_28) - paid_26)
        def f_29(o_30):
            return o_30[4]
        t_31 = Logs_ls_sum(((bound_4,) + tuple(map(f_29, taken_20))))
        def f_32(t_33):
            def f_34(t_35):
                return Bundles_bundle_holds(w_3, t_31, t_33, t_35)
            return f_34
        def f_36(o_37):
            return o_37[0]
        def f_38(x_39):
            return (-x_39[0])
        t_40 = Bundles_search((bits_0, weight_1, f_27, f_32,), sum(tuple(map(f_36, taken_20))), tuple(sorted(free_23, key=f_38)))
    return t_40


def Bundles_offers_bounded(bits_0, w_1, bound_2, offers_3):
    weight_4 = ((w_1[0] << bits_0 if bits_0 >= 0 else w_1[0] >> -bits_0) // w_1[1] if w_1[1] else 0)
    peak_5 = Bundles_peak_of(bits_0, w_1, bound_2)
    if Bundles_no_pair_pays(weight_4, peak_5, offers_3):
        def f_6(x_7):
            return (True if (Bundles_ceiling(weight_4, peak_5, x_7[0]) <= x_7[2]) else Bundles_bundle_holds(w_1, bound_2, x_7[0], ((x_7,) + ())))
        t_8 = lru_cache(1 << 16)(f_6)
        t_9 = all(map(t_8, spend(Logs_ln_effort(bits_0, len(offers_3)), offers_3)))
    else:
        t_9 = Bundles_searched(bits_0, weight_4, peak_5, w_1, bound_2, offers_3)
    return t_9


def Bundles_offer_in(market_0, o_1):
    entry_2 = (market_0[o_1[0]] if o_1[0] < len(market_0) else (((0, 1,), (),), (0, 0,),))
    return (o_1[1], (entry_2[1][0] // o_1[1] if o_1[1] else 0), entry_2[1][0], entry_2[1][1], entry_2[0],)


def Bundles_bidder_bounded(bits_0, market_1, b_2):
    offers_3 = spend(((1 + (len(b_2[2]) // 4 if 4 else 0)) * Logs_effort(bits_0)), b_2[2])
    if (0 < b_2[0][0]):
        def f_4(o_5):
            return (0 < o_5[1])
        t_6 = all(map(f_4, offers_3))
    else:
        t_6 = False
    if t_6:
        def f_7(t_8):
            return Bundles_offer_in(market_1, t_8)
        t_9 = Bundles_offers_bounded(bits_0, b_2[0], Logs_ls_add(b_2[3], Logs_ls_ln(b_2[0], QArith_base_inject_Z(b_2[1]))), tuple(map(f_7, offers_3)))
    else:
        t_9 = False
    return t_9


def Bundles_in_lowest_terms(b_0):
    def f_1(t_2, t_3):
        return gcd(t_2, t_3)
    def f_4(t_5):
        return t_5[1]
    factor_6 = reduce(lambda a, b: f_1(b, a), reversed(tuple(map(f_4, b_0[2]))), 0)
    if (factor_6 <= 1):
        t_9 = b_0
    else:
        def f_7(o_8):
            return (o_8[0], (o_8[1] // factor_6 if factor_6 else 0),)
        t_9 = (b_0[0], b_0[1], tuple(map(f_7, b_0[2])), Logs_ls_sub(b_0[3], Logs_ls_ln(b_0[0], QArith_base_inject_Z(factor_6))),)
    return t_9


def Bundles_bundles_bounded(alpha_0, bidders_1):
    bits_2 = Bundles_precision_for(alpha_0, bidders_1)
    def f_3(p_4):
        return (p_4, Logs_enclose(bits_2, p_4),)
    t_5 = lru_cache(1 << 16)(f_3)
    market_6 = tuple(map(t_5, alpha_0))
    def f_7(b_8):
        return Bundles_bidder_bounded(bits_2, market_6, Bundles_in_lowest_terms(b_8))
    t_9 = lru_cache(1 << 16)(f_7)
    return all(map(t_9, bidders_1))


def Duals_common_denominator(l_0):
    def f_1(common_2, q_3):
        return lcm(common_2, q_3[1])
    return max(reduce(f_1, l_0, 1), 1)


def Duals_bidder_of(m_0, weight_1, row_2, bound_3):
    def f_4(j_5):
        return (not Tallies_is_zero((row_2[j_5] if j_5 < len(row_2) else (0, 1,))))
    items_6 = Tallies_those_below(m_0, f_4)
    def f_7(j_8):
        return (row_2[j_8] if j_8 < len(row_2) else (0, 1,))
    scale_9 = Duals_common_denominator(tuple(map(f_7, items_6)))
    def f_10(j_11):
        q_12 = (row_2[j_11] if j_11 < len(row_2) else (0, 1,))
        return (j_11, (q_12[0] * (scale_9 // q_12[1] if q_12[1] else 0)),)
    return (weight_1, scale_9, tuple(map(f_10, items_6)), bound_3,)


def Duals_duals_ok(n_0, m_1, priced_2, w_3, row_4, alpha_5, beta_6):
    def f_7(j_8):
        return Logs_ls_nonneg(Duals_at_index(alpha_5, j_8))
    if Tallies_all_below(priced_2, f_7):
        def f_9(i_10):
            return (True if Tallies_above_zero((w_3[i_10] if i_10 < len(w_3) else (0, 1,))) else Logs_ls_nonneg(Duals_at_index(beta_6, i_10)))
        t_11 = Tallies_all_below(n_0, f_9)
    else:
        t_11 = False
    if t_11:
        def f_12(i_13):
            return Duals_bidder_of(m_1, (w_3[i_13] if i_13 < len(w_3) else (0, 1,)), row_4(i_13), Duals_at_index(beta_6, i_13))
        def f_14(i_15):
            return Tallies_above_zero((w_3[i_15] if i_15 < len(w_3) else (0, 1,)))
        t_16 = Bundles_bundles_bounded(alpha_5[:m_1], tuple(map(f_12, Tallies_those_below(n_0, f_14))))
    else:
        t_16 = False
    return t_16


def Solved_gap_ok(c_0, w_1, ofy_2, ofresult_3, claim_4):
    n_5 = Certificate_agent_count(c_0)
    beta_6 = Duals_spread(n_5, c_0[3], claim_4[2][1])
    bound_7 = Duals_dual_value(n_5, c_0[0], claim_4[2][0], beta_6)
    if (Logs_ls_le(bound_7, Logs_ls_add(ofresult_3, Logs_ls_ln((1, 1,), claim_4[1]))) if (Logs_ls_le(bound_7, Logs_ls_add(ofy_2, Served_ln_one_plus(claim_4[0]))) if (Tallies_above_zero(claim_4[1]) if (QArith_base_Qle_bool((0, 1,), claim_4[0]) if Duals_lengths_ok(c_0[0], c_0[3], claim_4[2]) else False) else False) else False) else False):
        def f_8(i_9):
            return Served_row_of(c_0, i_9)
        t_10 = Duals_duals_ok(n_5, c_0[0], c_0[0], w_1, f_8, claim_4[2][0], beta_6)
    else:
        t_10 = False
    return t_10


def Solved_solution_ok(c_0, s_1):
    n_2 = Certificate_agent_count(c_0)
    w_3 = Solved_served_weights(c_0)
    y_4 = Solved_y_by_agent(c_0, s_1)
    def f_5(k_6):
        return (k_6[0] < n_2)
    if (Marginals_chances_ok(s_1[2]) if (Solved_items_ok(n_2, c_0[0], y_4) if ((len(s_1[1]) == n_2) if all(map(f_5, s_1[0])) else False) else False) else False):
        def f_7(o_8):
            return Served_handout_ok(c_0, o_8[1])
        t_9 = all(map(f_7, s_1[2]))
    else:
        t_9 = False
    if t_9:
        def f_10(i_11):
            return Solved_agent_ok(c_0, s_1, (w_3[i_11] if i_11 < len(w_3) else (0, 1,)), (y_4[i_11] if i_11 < len(y_4) else ()), Tallies_pay((1 + len(s_1[2])), i_11))
        t_12 = Tallies_all_below(n_2, f_10)
    else:
        t_12 = False
    if (Solved_draw_ok(s_1) if t_12 else False):
        ofy_13 = Solved_log_y(c_0, w_3, y_4)
        ofresult_14 = Served_log_result(c_0, w_3)
        t_15 = ((Solved_gap_ok(c_0, w_3, ofy_13, ofresult_14, s_1[4][1]) if s_1[4][0] == 'Some' else True) if Logs_ls_le_inverse_e(Logs_ls_sub(ofy_13, ofresult_14)) else False)
    else:
        t_15 = False
    return t_15


def Tree_root_of(c_0, epsilon_1):
    return (tuple(range(c_0[0], c_0[0] + Served_left_out(c_0))), Tallies_marks(Certificate_agent_count(c_0), c_0[4]), Served_weighted(c_0), Logs_ls_add(Served_log_result(c_0, c_0[2]), Served_ln_one_plus(epsilon_1)),)


def Tree_hits(b_0, i_1):
    return (b_0[1][i_1] if i_1 < len(b_0[1]) else False)


def Tree_zero_at(j_0, row_1):
    return ((row_1[:j_0] + (((0, 1,),) + row_1[(j_0 + 1):])) if (j_0 < len(row_1)) else row_1)


def Tree_row_at(c_0, bars_1, i_2):
    def f_3(b_4, row_5):
        return (Tree_zero_at(b_4[0], row_5) if Tree_hits(b_4, i_2) else row_5)
    return reduce(lambda a, b: f_3(b, a), reversed(Tallies_pay((1 + ((c_0[0] + (len(bars_1) * (1 + (c_0[0] // 64 if 64 else 0)))) // 16 if 16 else 0)), bars_1)), Served_row_of(c_0, i_2))


def Bool_eqb(b_0, b_1):
    return (b_1 if b_0 else (False if b_1 else True))


def Tree_spare(r_0, i_1):
    return (r_0[1][i_1] if i_1 < len(r_0[1]) else False)


def Tree_all_stand_ins(r_0, bars_1, test_2):
    return all(map(test_2, Tallies_pay(((len(r_0[0]) * (1 + len(bars_1))) // 16 if 16 else 0), r_0[0])))


def Tree_barred(bars_0, i_1, j_2):
    def f_3(b_4):
        return (Tree_hits(b_4, i_1) if (b_4[0] == j_2) else False)
    return any(map(f_3, bars_0))


def Tree_may_take(r_0, bars_1, i_2, s_3):
    return ((not Tree_barred(bars_1, i_2, s_3)) if Tree_spare(r_0, i_2) else False)


def Tree_same_stand_ins(c_0, r_1, bars_2, i_3, k_4):
    if Bool_eqb(Tree_spare(r_1, i_3), Tree_spare(r_1, k_4)):
        def f_5(b_6):
            return (True if (b_6[0] < c_0[0]) else Bool_eqb(Tree_hits(b_6, i_3), Tree_hits(b_6, k_4)))
        t_7 = all(map(f_5, bars_2))
    else:
        t_7 = False
    if t_7:
        t_10 = True
    else:
        def f_8(s_9):
            return Bool_eqb(Tree_may_take(r_1, bars_2, i_3, s_9), Tree_may_take(r_1, bars_2, k_4, s_9))
        t_10 = Tree_all_stand_ins(r_1, bars_2, f_8)
    return t_10


def Tree_branch_ok(c_0, r_1, bars_2, item_3, agents_4):
    first_5 = (agents_4[0] if 0 < len(agents_4) else 0)
    row_6 = Tree_row_at(c_0, bars_2, first_5)
    if (Served_agents_ok(c_0, agents_4) if ((not Tallies_is_empty(agents_4)) if (item_3 < (c_0[0] + len(r_1[0]))) else False) else False):
        def f_7(i_8):
            if QArith_base_Qeq_bool((c_0[2][i_8] if i_8 < len(c_0[2]) else (0, 1,)), (c_0[2][first_5] if first_5 < len(c_0[2]) else (0, 1,))):
                def f_9(t_10):
                    def f_11(t_12):
                        return QArith_base_Qeq_bool(t_10, t_12)
                    return f_11
                t_13 = Tallies_same_list(f_9, Tree_row_at(c_0, bars_2, i_8), row_6)
            else:
                t_13 = False
            return (Tree_same_stand_ins(c_0, r_1, bars_2, i_8, first_5) if t_13 else False)
        t_14 = all(map(f_7, agents_4))
    else:
        t_14 = False
    return t_14


def Tree_children(n_0, bars_1, item_2, agents_3):
    def f_4(i_5):
        return (not (i_5 == (agents_3[0] if 0 < len(agents_3) else 0)))
    return (((((item_2, tuple(map(f_4, tuple(range(0, 0 + Tallies_pay(((n_0 // 4 if 4 else 0) + len(bars_1)), n_0))))),),) + bars_1),) + (((((item_2, Tallies_marks(n_0, agents_3),),) + bars_1),) + ()))


def Tree_starved_ok(c_0, r_1, bars_2, agents_3):
    def f_4(i_5):
        return Tree_spare(r_1, i_5)
    spared_6 = tuple(filter(f_4, agents_3))
    def f_7(s_8):
        def f_9(i_10):
            return (not Tree_barred(Tallies_pay((1 + (len(bars_2) // 16 if 16 else 0)), bars_2), i_10, s_8))
        return any(map(f_9, spared_6))
    if Served_agents_ok(c_0, agents_3):
        def f_11(i_12):
            return Tree_row_at(c_0, bars_2, i_12)
        t_13 = ((len(Served_valued(c_0[0], tuple(map(f_11, agents_3)))) + len(tuple(filter(f_7, Tallies_pay(((c_0[0] // 8 if 8 else 0) + (len(r_1[0]) // 8 if 8 else 0)), r_1[0]))))) < len(agents_3))
    else:
        t_13 = False
    return t_13


def Tree_stand_ins_searched(c_0, r_1, bars_2, alpha_3):
    first_4 = Duals_at_index(alpha_3, c_0[0])
    if Logs_ls_le(Logs_ls_const((1, 1,)), first_4):
        def f_5(b_6):
            return (b_6[0] < c_0[0])
        t_7 = all(map(f_5, bars_2))
    else:
        t_7 = False
    if t_7:
        def f_8(s_9):
            return Logs_ls_le(first_4, Duals_at_index(alpha_3, s_9))
        t_10 = all(map(f_8, r_1[0]))
    else:
        t_10 = False
    return (1 if t_10 else len(r_1[0]))


def Tree_stand_ins_ok(c_0, r_1, bars_2, alpha_3, beta_4):
    def f_5(s_6):
        return Duals_at_index(alpha_3, s_6)
    prices_7 = tuple(map(f_5, r_1[0]))
    def f_8(low_9, price_10):
        return (low_9 if Logs_ls_le(low_9, price_10) else price_10)
    low_11 = reduce(f_8, prices_7, Duals_at_index(prices_7, 0))
    def f_12(price_13):
        return Logs_ls_le(low_11, price_13)
    if all(map(f_12, prices_7)):
        def f_14(i_15):
            if (True if (not Tree_spare(r_1, i_15)) else Logs_ls_nonneg(Logs_ls_add(low_11, Duals_at_index(beta_4, i_15)))):
                t_18 = True
            else:
                def f_16(s_17):
                    return (True if Tree_barred(bars_2, i_15, s_17) else Logs_ls_nonneg(Logs_ls_add(Duals_at_index(alpha_3, Tallies_pay(1, s_17)), Duals_at_index(beta_4, i_15))))
                t_18 = Tree_all_stand_ins(r_1, bars_2, f_16)
            return t_18
        t_19 = Tallies_all_below(Certificate_agent_count(c_0), f_14)
    else:
        t_19 = False
    return t_19


def Tree_extended_row(c_0, r_1, bars_2, searched_3, i_4):
    row_5 = Tree_row_at(c_0, bars_2, i_4)
    if Tree_spare(r_1, i_4):
        def f_6(j_7):
            return ((row_5[j_7] if j_7 < len(row_5) else (0, 1,)) if (j_7 < c_0[0]) else ((0, 1,) if Tree_barred(bars_2, i_4, j_7) else (1, 1,)))
        t_8 = tuple(map(f_6, tuple(range(0, 0 + Tallies_pay(((searched_3 // 4 if 4 else 0) + ((max(searched_3 - c_0[0], 0) * len(bars_2)) // 16 if 16 else 0)), searched_3)))))
    else:
        t_8 = row_5
    return t_8


def Tree_priced_ok(c_0, r_1, bars_2, leaf_3):
    n_4 = Tallies_pay(Certificate_agent_count(c_0), Certificate_agent_count(c_0))
    priced_5 = (c_0[0] + len(r_1[0]))
    beta_6 = Duals_spread(n_4, r_1[2], leaf_3[1])
    t_7 = Tree_stand_ins_searched(c_0, r_1, bars_2, leaf_3[0])
    t_8 = len(r_1[0])
    searched_9 = (c_0[0] + (t_7 if t_7 < t_8 else t_8))
    if (Tree_stand_ins_ok(c_0, r_1, bars_2, leaf_3[0], beta_6) if (Logs_ls_le(Duals_dual_value(n_4, priced_5, leaf_3[0], beta_6), r_1[3]) if Duals_lengths_ok(priced_5, r_1[2], leaf_3) else False) else False):
        def f_10(i_11):
            return Tree_extended_row(c_0, r_1, bars_2, searched_9, i_11)
        t_12 = Duals_duals_ok(n_4, searched_9, priced_5, c_0[2], f_10, leaf_3[0], beta_6)
    else:
        t_12 = False
    return t_12


def Tree_visit(c_0, r_1, state_2, given_3):
    if state_2[0] == 'Some':
        if not state_2[1]:
            t_5 = ('None',)
        else:
            waiting_4 = state_2[1][1:]
            t_5 = ((('Some', (Tree_children(Certificate_agent_count(c_0), state_2[1][0], given_3[1], given_3[2]) + waiting_4),) if Tree_branch_ok(c_0, r_1, state_2[1][0], given_3[1], given_3[2]) else ('None',)) if given_3[0] == 'Branch' else (('Some', waiting_4,) if Tree_starved_ok(c_0, r_1, state_2[1][0], given_3[1]) else ('None',)) if given_3[0] == 'Starved' else (('Some', waiting_4,) if Tree_priced_ok(c_0, r_1, state_2[1][0], given_3[1]) else ('None',)))
        t_6 = t_5
    else:
        t_6 = ('None',)
    return t_6


def Tree_tree_ok(c_0, epsilon_1, tree_2):
    r_3 = Tree_root_of(c_0, epsilon_1)
    if QArith_base_Qle_bool((0, 1,), epsilon_1):
        def f_4(state_5, given_6):
            return Tree_visit(c_0, r_3, state_5, given_6)
        t_7 = reduce(f_4, tree_2, ('Some', (((),) + ()),))
        t_8 = (Tallies_is_empty(t_7[1]) if t_7[0] == 'Some' else False)
    else:
        t_8 = False
    return t_8


def Checker_accepts(c_0):
    return ((Solved_solution_ok(c_0, c_0[6][1]) if c_0[6][0] == 'Solve' else Tree_tree_ok(c_0, c_0[6][1], c_0[6][2])) if Served_served_ok(c_0) else False)


def accepts(t_0):
    return Checker_accepts(t_0)


def Checker_log_ratio(c_0, given_1):
    return Logs_ls_sub(Logs_ls_sum((given_1[0] + given_1[1])), Served_log_result(c_0, Solved_served_weights(c_0)))


def log_ratio(t_0, t_1):
    return Checker_log_ratio(t_0, t_1)


def Checker_ends_of():
    def f_0(t_1):
        def f_2(t_3):
            return Logs_enclose(t_1, t_3)
        return f_2
    return f_0
Checker_ends_of = Checker_ends_of()


def ends_of(t_0, t_1):
    return Checker_ends_of(t_0)(t_1)


def Checker_ratio_suffices(ratio_0, s_1):
    return Logs_ls_le(s_1, Logs_ls_ln((1, 1,), ratio_0))


def ratio_suffices(t_0, t_1):
    return Checker_ratio_suffices(t_0, t_1)
