cimport cython

from setparse.tagging.scorer cimport Counts, Scorer

cdef int NOMINAL, ADPOSITION, VERB, FINITE, OPENER, ROW, STATE, BEAM
cdef double HOPELESS

@cython.final
cdef class Crf:
    cdef Scorer scorer
    cdef Counts counts
    cdef long long[::1] atoms
    cdef int split, template_count, capacity, size, state_count, previous_count, pair_count
    cdef int[::1] words, readings, first, word_of, verb_before, verb_after
    cdef int[::1] beam, beam_size, first_edge, states, source, target, reading
    cdef double[::1] potential, forward, backward, own_score, chance, surplus

    @cython.locals(word=int, reading=int, verb=int)
    cpdef void load(self, object words, object readings, object first)
    @cython.locals(word=int, reading=int, best=int, other=int, top=double, chance=double)
    cpdef list choose(self, bytes alive)
    @cython.locals(word=int, reading=int, amount=double)
    cpdef void learn(self, bytes alive, bytes right, int corpus)
    @cython.locals(word=int, reading=int, start=int, end=int)
    cdef void _score_readings(self, bytes alive) noexcept
    @cython.locals(word=int, edge=int, total=double, onward=double)
    cdef void _search(self, bytes alive) noexcept
    @cython.locals(edge=int, state=int, reading=int, start=int, top=double, score=double)
    @cython.locals(least=double, rivals=int)
    cdef void _extend(self, int word, bytes alive) noexcept
    @cython.locals(old=int, new=int, field=int, role=int, clause=int, other=int)
    cdef int _follow(self, int state, int reading, int start) noexcept
    cdef bint _alike(self, int one, int other) noexcept
    @cython.locals(top=double, state=int, edge=int, base=int, size=int, at=int)
    cdef void _prune(self, int word, int start) noexcept
    @cython.locals(word=int, edge=int, share=double)
    cdef void _credit_edges(self, double sign) noexcept
    @cython.locals(place=int, other=int, column=int)
    cdef void _show_words(self, int word) noexcept
    cdef void _show(self, int place, int reading) noexcept
    cdef void _show_reading(self, int word, int reading) noexcept
    @cython.locals(at=int, field=int)
    cdef void _show_state(self, int word, int state) noexcept
    @cython.locals(at=int, field=int, bigram=int, trigram=int, seen=int, expected=int)
    @cython.locals(tag=cython.longlong, previous=cython.longlong, second=cython.longlong)
    cdef void _show_edge(self, int state, int reading) noexcept
    @cython.locals(result=int, column=int, mine=int, theirs=int)
    cdef int _agreement(self, int one, int other) noexcept
    @cython.locals(best=int, other=int)
    cdef int _best_agreement(self, int reading, int word) noexcept
