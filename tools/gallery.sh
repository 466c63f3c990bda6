#!/bin/sh
# Writes reports/gallery, the README's figures. Needs pdflatex and poppler-utils.
# Usage: tools/gallery.sh BINARY
set -eu
binary=$(realpath "$1")
tools=$(realpath "$(dirname "$0")")
gallery=$tools/../reports/gallery
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir -p "$gallery"

"$binary" run five-methods --no-report >/dev/null
"$binary" report results/five-methods --set figures=profile --set width=130 --set height=70 --set font_size=9 >/dev/null
cp reports/five-methods/profile-nf-ng.svg "$gallery/five-methods-profile.svg"

"$binary" run parameters --no-report >/dev/null
"$binary" report results/parameters --set figures=effects --set width=130 --set font_size=9 >/dev/null
cp reports/parameters/effects-intervals.svg "$gallery/parameters-effects.svg"

"$binary" run table1 --no-report >/dev/null
"$binary" report results/table1 --set span=page --set text_width=174 >/dev/null
# The table in a box, on a page of the box's size.
cat >table.tex <<'TEX'
\documentclass{article}
\usepackage{booktabs}
\renewenvironment{table*}[1][]{\def\caption##1{##1\par}}{\par}
\begin{document}
\setbox0=\hbox{\begin{minipage}{174mm}\input{reports/table1/comparison.tex}\end{minipage}}
\pdfpagewidth=\dimexpr\wd0+16pt \pdfpageheight=\dimexpr\ht0+\dp0+16pt
\pdfhorigin=8pt \pdfvorigin=8pt
\shipout\box0
\end{document}
TEX
pdflatex -interaction=nonstopmode -halt-on-error table.tex >/dev/null
pdftoppm -r 200 -gray -png -singlefile table.pdf "$gallery/table1-comparison"

python3 "$tools/check_paper.py" "$binary" paper.pdf >/dev/null
pdftoppm -r 120 -f 2 -l 2 -png -singlefile paper.pdf "$gallery/paper-page"
