"""Names and sentences. No word here is reserved in any of the languages."""

from programs.dice import Dice

LETTERS = "a b c i j k m n p t x y".split()
VERBS = """abre ajusta anota busca calcula carga cierra compara copia cuenta elige guarda
    limpia mide mezcla mueve ordena prepara reparte revisa suma""".split()
NOUNS = """altura ancho area base cifra clave cola columna contador coste dato dia distancia
    edad factor fila hora indice limite lista marca media nivel nota numero paso peso pila
    posicion precio puntos resto resultado saldo tabla temperatura total turno valor
    velocidad""".split()
QUALIFIERS = """actual anterior aux central final global inicial libre local max mayor menor
    min parcial pendiente siguiente temporal""".split()
LINKS = "con de desde en hasta para por sin sobre".split()


def variable(dice: Dice) -> list[str]:
    """The words of a variable's name: from one letter to about twenty."""
    parts = dice.choice([[LETTERS], [NOUNS], [NOUNS], [NOUNS, QUALIFIERS]])
    return [dice.choice(part) for part in parts]


def compound(dice: Dice) -> list[str]:
    """The words of a name that has to make sense far from its declaration."""
    return [dice.choice(NOUNS), dice.choice(QUALIFIERS)]


def action(dice: Dice) -> list[str]:
    """The words of a function's name."""
    parts = dice.choice([[VERBS, NOUNS], [VERBS, NOUNS, QUALIFIERS]])
    return [dice.choice(part) for part in parts]


def sentence(dice: Dice, *, most_clauses: int) -> str:
    """Only letters and spaces, so it can stand in any string or comment."""
    clauses = (f"{dice.choice(LINKS)} {dice.choice(NOUNS)}" for _ in dice.times(0, most_clauses))
    return " ".join([dice.choice(VERBS).capitalize(), dice.choice(NOUNS), *clauses])


def camel_case(words: list[str]) -> str:
    return words[0] + pascal_case(words[1:])


def pascal_case(words: list[str]) -> str:
    return "".join(word.capitalize() for word in words)


def snake_case(words: list[str]) -> str:
    return "_".join(words)
