"""Generated from proofs_checks/coq/rounding/Algorithm.v by `python -m proofs_checks.verified.translation`. Do not edit."""

# ruff: noqa
# fmt: off
# mypy: ignore-errors

from bisect import bisect_right
from functools import lru_cache, reduce
from itertools import accumulate, chain
from math import gcd, isqrt, lcm

from proofs_checks.verified.budget import give_up
from proofs_checks.verified.runtime import buckets, loop, recursive, reduced, spend


def Slack_has(items_0, j_1):
    def f_2(k_3):
        return (k_3 == j_1)
    return any(map(f_2, items_0))


def Slack_marginal(yi_0, j_1):
    def f_2(pat_3):
        return (pat_3[0] if Slack_has(pat_3[1], j_1) else 0)
    return sum(tuple(map(f_2, yi_0)))


def Slack_taken(j_0, slack_1, c_2):
    return (0 if Slack_has(c_2[2][1], j_0) else (c_2[2][0] if c_2[2][0] < slack_1 else slack_1))


def Slack_join(j_0, fresh_1, part_2, c_3):
    return (((c_3,) + ()) if (part_2 <= 0) else (((c_3[0], c_3[1], (part_2, ((j_0,) + c_3[2][1]),),),) + ((((fresh_1, c_3[1], ((c_3[2][0] - part_2), c_3[2][1],),),) + ()) if (part_2 < c_3[2][0]) else ())))


def Slack_give(j_0, fresh_1, slack_2, columns_3):
    def f_4(slack_5, c_6):
        return (slack_5 - Slack_taken(j_0, slack_5, c_6))
    slacks_7 = tuple(accumulate(chain((slack_2,), columns_3), f_4))
    def f_8(pat_9):
        return Slack_join(j_0, fresh_1, Slack_taken(j_0, pat_9[0], pat_9[1]), pat_9[1])
    return tuple(chain.from_iterable(map(f_8, tuple(zip(slacks_7, columns_3)))))


def Slack_fill_item(delta_0, liking_1, columns_2, j_3):
    def f_4(c_5):
        return c_5[2]
    slack_6 = (delta_0 - Slack_marginal(tuple(map(f_4, columns_2)), j_3))
    if (slack_6 <= 0):
        t_11 = columns_2
    else:
        def f_7(c_8):
            return (-liking_1(c_8[1])(j_3))
        def f_9(c_10):
            return c_10[0]
        t_11 = Slack_give(j_3, len(columns_2), slack_6, tuple(sorted(tuple(sorted(columns_2, key=f_9)), key=f_7)))
    return t_11


def Slack_columns_of(n_0, y_1):
    def f_2(i_3):
        def f_4(e_5):
            return (i_3, e_5,)
        return tuple(map(f_4, (y_1[i_3] if i_3 < len(y_1) else ())))
    listed_6 = tuple(chain.from_iterable(map(f_2, tuple(range(0, 0 + n_0)))))
    def f_7(pat_8):
        return (pat_8[0], pat_8[1][0], pat_8[1][1],)
    return tuple(map(f_7, tuple(zip(tuple(range(0, 0 + len(listed_6))), listed_6))))


def Slack_fill_slack(delta_0, n_1, m_2, liking_3, y_4):
    def f_5(c_6):
        return c_6[2]
    def f_7(t_8):
        return tuple(map(f_5, t_8))
    def f_9(c_10):
        return c_10[1]
    def f_11(t_12):
        def f_13(t_14):
            return Slack_fill_item(delta_0, liking_3, t_12, t_14)
        return f_13
    def f_15(t_16, t_17):
        return f_11(t_16)(t_17)
    return tuple(map(f_7, buckets(n_1, f_9, reduce(f_15, tuple(range(0, 0 + m_2)), Slack_columns_of(n_1, y_4)))))


def Grouping_push(share_0, groups_1):
    if not groups_1:
        t_3 = ((((share_0,) + ()),) + ())
    else:
        later_2 = groups_1[1:]
        t_3 = ((((share_0,) + groups_1[0]),) + later_2)
    return t_3


def Grouping_place(room_0, share_1, later_2):
    return (Grouping_push(share_1, later_2) if (share_1[0] < room_0) else (((((room_0, share_1[1],),) + ()),) + (Grouping_push(((share_1[0] - room_0), share_1[1],), later_2) if (room_0 < share_1[0]) else later_2)))


def Grouping_room_after(delta_0, room_1, share_2):
    return ((room_1 - share_2[0]) if (share_2[0] < room_1) else (delta_0 - (share_2[0] - room_1)))


def Grouping_cut(delta_0, room_1, shares_2):
    def f_3(pat_4, later_5):
        return Grouping_place(pat_4[0], pat_4[1], later_5)
    def f_6(t_7):
        def f_8(t_9):
            return Grouping_room_after(delta_0, t_7, t_9)
        return f_8
    def f_10(t_11, t_12):
        return f_6(t_11)(t_12)
    return reduce(lambda a, b: f_3(b, a), reversed(tuple(zip(tuple(accumulate(chain((room_1,), shares_2), f_10)), shares_2))), ())


def Grouping_make_groups(delta_0, m_1, score_2, x_3):
    def f_4(j_5):
        return (-score_2(j_5))
    def f_6(j_7):
        return (0 < x_3(j_7))
    items_8 = tuple(sorted(tuple(filter(f_6, tuple(range(0, 0 + m_1)))), key=f_4))
    def f_9(j_10):
        return (x_3(j_10), j_10,)
    return Grouping_cut(delta_0, delta_0, tuple(map(f_9, items_8)))


def Algorithm_places(n_0, g_1):
    def f_2(i_3):
        def f_4(t_5):
            return (i_3, t_5,)
        return tuple(map(f_4, tuple(range(0, 0 + len((g_1[i_3] if i_3 < len(g_1) else ()))))))
    return tuple(chain.from_iterable(map(f_2, tuple(range(0, 0 + n_0)))))


def Chunks_get(default_0, a_1, k_2):
    t_3 = (k_2 % 64 if 64 else k_2)
    t_4 = (k_2 // 64 if 64 else 0)
    t_5 = (a_1[t_4] if t_4 < len(a_1) else ())
    return (t_5[t_3] if t_3 < len(t_5) else default_0)


@recursive
def Augmenting_skip_seen(g_0, seen_1, todo_2):
    if todo_2[0] == 'NoMove':
        t_5 = ('NoMove',)
    else:
        if Chunks_get(False, seen_1, g_0[1](todo_2[1])):
            t_3 = (yield (g_0, seen_1, todo_2[3],))
            t_4 = t_3
        else:
            t_4 = todo_2
        t_5 = t_4
    return t_5
    yield


def Chunks_update(default_0, l_1, k_2, new_3):
    return (l_1[:k_2] + (((default_0,) * max(k_2 - len(l_1), 0)) + ((new_3,) + l_1[(1 * k_2 + 1):])))


def Chunks_put(default_0, a_1, k_2, new_3):
    t_4 = (k_2 // 64 if 64 else 0)
    return Chunks_update((), a_1, (k_2 // 64 if 64 else 0), Chunks_update(default_0, (a_1[t_4] if t_4 < len(a_1) else ()), (k_2 % 64 if 64 else k_2), new_3))


def Augmenting_is_free(h_0, c_1):
    t_2 = Chunks_get(('None',), h_0, c_1)
    return (False if t_2[0] == 'Some' else True)


def Augmenting_add_moves(g_0, r_1, h_2, later_3):
    edges_4 = g_0[2](r_1)
    def f_5(e_6, later_7):
        return ('Move', e_6, h_2, later_7,)
    def f_8(e_9):
        return Augmenting_is_free(h_2, g_0[1](e_9))
    return reduce(lambda a, b: f_5(b, a), reversed((tuple(filter(f_8, edges_4)) + edges_4)), later_3)


@recursive
def Augmenting_augment(g_0, fuel_1, seen_2, todo_3):
    if not fuel_1:
        t_12 = ('None',)
    else:
        fuel_4 = (fuel_1 - 1)
        t_5 = Augmenting_skip_seen(g_0, seen_2, todo_3)
        if t_5[0] == 'NoMove':
            t_11 = ('None',)
        else:
            c_6 = g_0[1](t_5[1])
            h_7 = Chunks_put(('None',), t_5[2], c_6, ('Some', t_5[1],))
            t_8 = Chunks_get(('None',), t_5[2], c_6)
            if t_8[0] == 'Some':
                t_9 = (yield (g_0, fuel_4, Chunks_put(False, seen_2, c_6, True), Augmenting_add_moves(g_0, g_0[0](t_8[1]), h_7, t_5[3]),))
                t_10 = t_9
            else:
                t_10 = ('Some', h_7,)
            t_11 = t_10
        t_12 = t_11
    return t_12
    yield


def Augmenting_match_rows(g_0, size_1, free_2, h_3):
    def f_4(sofar_5, r_6):
        return (Augmenting_augment(g_0, (1 * size_1 + 1), (), Augmenting_add_moves(g_0, r_6, sofar_5[1], ('NoMove',))) if sofar_5[0] == 'Some' else ('None',))
    return reduce(f_4, free_2, ('Some', h_3,))


def Birkhoff_support(g_0, masses_1):
    def f_2(r_3):
        def f_4(e_5):
            return (0 < (masses_1[e_5] if e_5 < len(masses_1) else 0))
        return tuple(filter(f_4, g_0[2](r_3)))
    return (g_0[0], g_0[1], f_2,)


def Birkhoff_edge_or_0(held_0):
    return (held_0[1] if held_0[0] == 'Some' else 0)


def Birkhoff_lower(g_0, chosen_1, mass_2, masses_3):
    def f_4(e_5):
        t_6 = g_0[1](e_5)
        return (((masses_3[e_5] if e_5 < len(masses_3) else 0) - mass_2) if ((chosen_1[t_6] if t_6 < len(chosen_1) else 0) == e_5) else (masses_3[e_5] if e_5 < len(masses_3) else 0))
    return tuple(map(f_4, tuple(range(0, 0 + len(masses_3)))))


def Birkhoff_release(g_0, edges_1, h_2):
    def f_3(e_4, h_5):
        return Chunks_put(('None',), h_5, g_0[1](e_4), ('None',))
    return reduce(lambda a, b: f_3(b, a), reversed(edges_1), h_2)


@recursive
def Birkhoff_peel(g_0, size_1, fuel_2, masses_3, remaining_4, free_5, kept_6):
    if not fuel_2:
        t_23 = ()
    else:
        fuel_7 = (fuel_2 - 1)
        if (remaining_4 <= 0):
            t_22 = ()
        else:
            t_8 = Augmenting_match_rows(Birkhoff_support(g_0, masses_3), size_1, free_5, kept_6)
            if t_8[0] == 'Some':
                def f_9(c_10):
                    return Birkhoff_edge_or_0(Chunks_get(('None',), t_8[1], c_10))
                chosen_11 = tuple(map(f_9, tuple(range(0, 0 + size_1))))
                def f_12(e_13, least_14):
                    t_15 = (masses_3[e_13] if e_13 < len(masses_3) else 0)
                    return (t_15 if t_15 < least_14 else least_14)
                mass_16 = reduce(lambda a, b: f_12(b, a), reversed(chosen_11), remaining_4)
                def f_17(e_18):
                    return ((masses_3[e_18] if e_18 < len(masses_3) else 0) <= mass_16)
                spent_19 = tuple(filter(f_17, chosen_11))
                t_20 = (yield (g_0, size_1, fuel_7, Birkhoff_lower(g_0, chosen_11, mass_16, masses_3), (remaining_4 - mass_16), tuple(map(g_0[0], spent_19)), Birkhoff_release(g_0, spent_19, t_8[1]),))
                t_21 = (((mass_16, tuple(map(g_0[0], chosen_11)),),) + t_20)
            else:
                t_21 = ()
            t_22 = t_21
        t_23 = t_22
    return t_23
    yield


def Birkhoff_decompose(delta_0, size_1, cells_2):
    def f_3(e_4):
        return (cells_2[e_4] if e_4 < len(cells_2) else (0, (0, 0,),))[1][0]
    def f_5(e_6):
        return (cells_2[e_6] if e_6 < len(cells_2) else (0, (0, 0,),))[1][1]
    byrow_7 = buckets(size_1, f_3, tuple(range(0, 0 + len(cells_2))))
    def f_8(r_9):
        return (byrow_7[r_9] if r_9 < len(byrow_7) else ())
    def f_10(t_11):
        return t_11[0]
    return Birkhoff_peel((f_3, f_5, f_8,), size_1, (1 * len(cells_2) + 1), tuple(map(f_10, cells_2)), delta_0, tuple(range(0, 0 + size_1)), ())


def Algorithm_padded(delta_0, m_1, size_2, row_3):
    def f_4(t_5):
        return 0
    def f_6(r_7):
        def f_8(t_9):
            return t_9[0]
        return (delta_0 - sum(tuple(map(f_8, row_3(r_7)))))
    placeholders_10 = Grouping_make_groups(delta_0, size_2, f_4, f_6)
    def f_11(r_12):
        def f_13(pat_14):
            return (pat_14[0], (r_12, pat_14[1],),)
        return tuple(map(f_13, row_3(r_12)))
    def f_15(k_16):
        def f_17(pat_18):
            return (pat_18[0], (pat_18[1], (m_1 + k_16),),)
        return tuple(map(f_17, (placeholders_10[k_16] if k_16 < len(placeholders_10) else ())))
    return (tuple(chain.from_iterable(map(f_11, tuple(range(0, 0 + size_2))))) + tuple(chain.from_iterable(map(f_15, tuple(range(0, 0 + len(placeholders_10)))))))


def Algorithm_make_distribution(delta_0, n_1, m_2, g_3):
    all_4 = Algorithm_places(n_1, g_3)
    def f_5(r_6):
        return (all_4[r_6] if r_6 < len(all_4) else (0, 0,))
    def f_7(r_8):
        t_9 = f_5(r_8)[1]
        t_10 = f_5(r_8)[0]
        t_11 = (g_3[t_10] if t_10 < len(g_3) else ())
        return (t_11[t_9] if t_9 < len(t_11) else ())
    def f_12(pat_13):
        return (pat_13[0], tuple(map(f_5, pat_13[1][:m_2])),)
    return tuple(map(f_12, Birkhoff_decompose(delta_0, len(all_4), Algorithm_padded(delta_0, m_2, len(all_4), f_7))))


def Algorithm_rounding(delta_0, n_1, m_2, score_3, liking_4, y_5):
    y_6 = Slack_fill_slack(delta_0, n_1, m_2, liking_4, y_5)
    def f_7(i_8):
        t_9 = (y_6[i_8] if i_8 < len(y_6) else ())
        def f_10(t_11):
            return Slack_marginal(t_9, t_11)
        return Grouping_make_groups(delta_0, m_2, score_3(i_8), f_10)
    g_12 = tuple(map(f_7, tuple(range(0, 0 + n_1))))
    return (y_6, g_12, Algorithm_make_distribution(delta_0, n_1, m_2, g_12),)


def rounding(t_0, t_1, t_2, t_3, t_4, t_5):
    return Algorithm_rounding(t_0, t_1, t_2, t_3, t_4, t_5)
