"""Finds, ranks and applies matches. It knows no language.

A module with a .pxd file beside it is compiled by Cython where there is a C compiler. Such
modules keep their arithmetic within 63 bits and use no negative index, so that they give the
same results uncompiled.
"""
