/* The operators of Boolean, Integer, Real and Character. Both operands are always evaluated. */
#include "values.h"

bool sdl_holds(bool condition) { return condition; }
bool sdl_not(bool operand) { return !operand; }
bool sdl_boolean_and(bool left, bool right) { return left && right; }
bool sdl_boolean_or(bool left, bool right) { return left || right; }
bool sdl_boolean_xor(bool left, bool right) { return left != right; }
bool sdl_boolean_implies(bool left, bool right) { return !left || right; }

int sdl_boolean_order(bool left, bool right) { return left - right; }
int sdl_integer_order(sdl_integer left, sdl_integer right) { return (left > right) - (left < right); }

uint64_t sdl_comparisons;

int sdl_real_order(sdl_real left, sdl_real right) {
    int order = (left > right) - (left < right);
    sdl_comparisons = sdl_comparisons * 1000003 + (uint64_t)(order + 2);
    return order;
}

static void require_room(bool fits) {
    if (!fits)
        sdl_fail(
            SDL_SAY("the result is too large for its sort", "el resultado es demasiado grande para su tipo"));
}

static void require_divisor(bool is_not_zero) {
    if (!is_not_zero) sdl_fail(SDL_SAY("division by zero", "división por cero"));
}

sdl_integer sdl_integer_add(sdl_integer left, sdl_integer right) {
    require_room(right > 0 ? left <= INT64_MAX - right : left >= INT64_MIN - right);
    return left + right;
}

sdl_integer sdl_integer_subtract(sdl_integer left, sdl_integer right) {
    require_room(right < 0 ? left <= INT64_MAX + right : left >= INT64_MIN + right);
    return left - right;
}

sdl_integer sdl_integer_negate(sdl_integer operand) { return sdl_integer_subtract(0, operand); }

sdl_integer sdl_integer_multiply(sdl_integer left, sdl_integer right) {
    if (left == 0 || right == 0) return 0;
    if (left > 0) require_room(right > 0 ? left <= INT64_MAX / right : right >= INT64_MIN / left);
    else require_room(right > 0 ? left >= INT64_MIN / right : left >= INT64_MAX / right);
    return left * right;
}

sdl_integer sdl_integer_divide(sdl_integer left, sdl_integer right) {
    require_divisor(right != 0);
    return right == -1 ? sdl_integer_negate(left) : left / right;
}

sdl_integer sdl_integer_rem(sdl_integer left, sdl_integer right) {
    require_divisor(right != 0);
    return right == -1 ? 0 : left % right;
}

sdl_integer sdl_integer_mod(sdl_integer left, sdl_integer right) {
    sdl_integer rest = sdl_integer_rem(left, right);
    return rest >= 0 ? rest : right > 0 ? rest + right : rest - right;
}

static sdl_real in_range(sdl_real result) {
    require_room(-DBL_MAX <= result && result <= DBL_MAX);
    return result;
}

sdl_real sdl_real_add(sdl_real left, sdl_real right) { return in_range(left + right); }
sdl_real sdl_real_subtract(sdl_real left, sdl_real right) { return in_range(left - right); }
sdl_real sdl_real_multiply(sdl_real left, sdl_real right) { return in_range(left * right); }

sdl_real sdl_real_divide(sdl_real left, sdl_real right) {
    require_divisor(right != 0);
    return in_range(left / right);
}

sdl_real sdl_float(sdl_integer operand) { return (sdl_real)operand; }

sdl_integer sdl_fix(sdl_real operand) {
    require_room(-0x1p63 <= operand && operand < 0x1p63);
    sdl_integer truncated = (sdl_integer)operand;
    return truncated - ((sdl_real)truncated > operand);
}

sdl_integer sdl_chr(sdl_integer code) {
    if (code < 0 || code > 0x10ffff)
        sdl_fail(SDL_SAY("no character has the code %" PRId64, "ningún carácter tiene el código %" PRId64),
                 code);
    return code;
}
