import pytest

from designs.sheets.markup import (
    amount_text,
    prose_html,
    prose_text,
    ratio_text,
    symbol_html,
)


@pytest.mark.parametrize(
    ("symbol", "html"),
    [
        ("b", "<var>b</var>"),
        ("f'_c", "<var>f′</var><sub>c</sub>"),
        ("d'", "<var>d</var>′"),
        ("A_s,min", "<var>A</var><sub>s,min</sub>"),
        ("phi M_n", "<var>ϕM</var><sub>n</sub>"),
        ("A_v/s", "<var>A</var><sub>v</sub>/<var>s</var>"),
        ("eps_t", "<var>ε</var><sub>t</sub>"),
        ("ell_d", "<var>ℓ</var><sub>d</sub>"),
        ("lambda_Delta", "<var>λ</var><sub>Δ</sub>"),
        ("Delta_i", "Δ<sub>i</sub>"),
        ("M_nu", "<var>M</var><sub>nu</sub>"),
        ("FS", "FS"),
    ],
)
def test_symbols(symbol, html):
    assert symbol_html(symbol) == html


def test_plain_text_keeps_the_letters():
    assert prose_text("$phi M_n$") == "ϕMn"
    assert prose_text("2-#10 as $f'_c$ > -5") == "2-#10 as f′c > −5"


@pytest.mark.parametrize("prose", ["<script>", "$<script>$", "$a_<script>$", "$ <script>"])
def test_prose_stays_text(prose):
    assert "<script" not in prose_html(prose)
    assert "script" in prose_html(prose)


@pytest.mark.parametrize(
    ("number", "unit", "text"),
    [
        ("-123.2", "kip*ft", "−123.2 kip·ft"),
        ("60000", "psi", "60000 psi"),
        ("29000000", "psi", "29 000 000 psi"),
        ("0.31", "in**2/ft", "0.31 in²/ft"),
        ("1.5e-08", "", "1.5×10⁻⁸"),
        ("45", "degree", "45°"),
    ],
)
def test_amounts(number, unit, text):
    assert " ".join(amount_text(number, unit).split()) == text
    assert " " not in amount_text(number, unit)


@pytest.mark.parametrize(
    ("ratio", "status", "text"),
    [
        (0.927, "pass", "0.93"),
        (1 + 1e-12, "pass", "1.00"),
        (1.004, "fail", "1.004"),
        (1.000001, "fail", "1.001"),
        (1.004, "", "1.004"),
        (1.006, "fail", "1.01"),
        (-0.001, "pass", "0.00"),
        (1e9, "fail", ">999"),
        (None, "fail", "—"),
    ],
)
def test_a_failing_ratio_never_reads_as_one(ratio, status, text):
    assert ratio_text(ratio, status) == text
