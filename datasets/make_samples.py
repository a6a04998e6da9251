#!/usr/bin/env python3
"""Makes the samples that `percolate generate` cannot: networks with loops, direction and lists of nodes.

Every place, person and firm is invented. Run it in this folder; it needs nothing but Python.
"""
import math
import random
from collections import Counter
from itertools import combinations
from pathlib import Path


def write(name: str, lines: list[str]) -> None:
    Path(name).write_text("".join(line + "\n" for line in lines), encoding="utf-8")


def mesh(rng: random.Random, nodes: int = 1000) -> None:
    """Random points in a square, each joined to its four nearest. Ten of them are substations."""
    places = [(rng.random(), rng.random()) for _ in range(nodes)]
    edges = set()
    for node, here in enumerate(places):
        nearest = sorted(range(nodes), key=lambda other: math.dist(here, places[other]))[1:5]
        edges.update((min(node, other), max(node, other)) for other in nearest)
    write("mesh-1000.txt", [f"{a}\t{b}" for a, b in sorted(edges)])
    write("mesh-substations.txt", [str(node) for node in range(10)])


def town(rng: random.Random, people: int = 800) -> None:
    """Households of four, and brief meetings that some people have far more of than others."""
    hours = {pair: 10 for first in range(0, people, 4) for pair in combinations(range(first, first + 4), 2)}
    sociable = [rng.paretovariate(2) for _ in range(people)]
    while len(hours) < 4 * people:
        a, b = sorted(rng.choices(range(people), sociable, k=2))
        if a != b:
            hours.setdefault((a, b), 1 + int(3 * rng.random()))
    write("town.csv", ["source,target,hours"] + [f"p{a},p{b},{h}" for (a, b), h in sorted(hours.items())])
    write("town-infected.txt", ["p0", "p100", "p200"])
    contacts = Counter(person for pair in hours for person in pair)
    plans = {"random": rng.sample(range(people), people // 5), "sociable": [p for p, _ in contacts.most_common(people // 5)]}
    for name, chosen in plans.items():
        write(f"town-vaccinate-{name}.csv", ["id,probability"] + [f"p{person},0.1" for person in sorted(chosen)])


def suppliers(rng: random.Random, firms: int = 400) -> None:
    """Each firm buys from up to three others, nearly always from older ones."""
    arcs = {(int(rng.random() * (firm if rng.random() < 0.95 else firms)), firm) for firm in range(1, firms) for _ in range(3)}
    write("suppliers.csv", ["source,target"] + [f"f{a},f{b}" for a, b in sorted(arcs) if a != b])
    write("suppliers-failed.txt", ["f20"])


if __name__ == "__main__":
    for make in (mesh, town, suppliers):
        make(random.Random(1))
