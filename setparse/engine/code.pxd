cimport cython

@cython.final
cdef class Step:
    cdef public int condition, slot
    cdef public Step following
    cdef public bint optional, repeats, left_edge, right_edge, narrowed

@cython.final
cdef class ContextCode:
    cdef public Step first
    cdef public int[::1] outline
    cdef public bint left, negated

@cython.final
cdef class AgreementCode:
    cdef public int[::1] slots
    cdef public long long mask

@cython.final
cdef class TreeTestCode:
    cdef public int slot, other, condition
    cdef public int[::1] labels
    cdef public bint upward, negated

@cython.final
cdef class MarkCode:
    cdef public int number, rule, label, head, governor, phrase, relay, prob
    cdef public int[::1] slots, labels
    cdef public bint shared, top, from_edge, to_edge, spans

@cython.final
cdef class RuleCode:
    cdef public int number, rule, slot_count, prob, rank, attached
    cdef public Step first
    cdef public int[::1] outline, slot_conditions, required, important, notes, selected, removed
    cdef public bint narrows
    cdef public list contexts, agreements, tests, marks

@cython.final
cdef class LayerCode:
    cdef public int number
    cdef public str name
    cdef public list rules
    cdef public bint splits, sets_aside, merges, whole, projective, overrules

@cython.final
cdef class Program:
    cdef public int reach, max_slots, max_steps, width, overruling_prob
    cdef public unsigned int[::1] all_readings_mask, first_reading_mask, step_mask
    cdef public bint single_root
    cdef public long long[::1] agreement_masks
    cdef public list layers, rules, marks, rule_names, label_names, suffixed_labels, phrase_names
    cdef public int[::1] phrase_relay, phrase_suffix, phrase_closed, phrase_open
    cdef public int[::1] default_conditions, default_labels, fallback_conditions
    cdef public int[::1] label_role, role_substitutes
