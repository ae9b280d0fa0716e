import time


def time_of_one(work):
    """The time of one call: the best of batches of about a millisecond, over 0.7 seconds."""
    best, count, batches = float("inf"), 1, 0
    end = time.perf_counter() + 0.7
    while batches < 5 or time.perf_counter() < end:
        start = time.perf_counter()
        for _ in range(count):
            work()
        best = min(best, (time.perf_counter() - start) / count)
        count, batches = 1 + int(1e-3 / best), batches + 1
    return best
