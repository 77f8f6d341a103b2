"""Symbolic working in both directions: from a force to its path, and from a curve to its force.

sympy is imported only in the child process. The program itself imports `process`, `steps`,
`rounding` and each direction's `messages`.
"""
