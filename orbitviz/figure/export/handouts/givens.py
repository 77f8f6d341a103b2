def givens(solution, width):
    return []
