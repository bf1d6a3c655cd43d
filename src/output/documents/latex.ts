import {
  rowsOf,
  type Document,
  type Block,
  type PrintedColumn,
  type FigureBlock,
  type TableBlock,
} from "./document.js";
import { escapeLatex } from "./latex-text.js";

const PREAMBLE = String.raw`\documentclass[a4paper,11pt]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{array,booktabs,float,graphicx,longtable}
\usepackage[font=small,labelfont=bf,labelsep=period]{caption}
\renewcommand{\thesection}{A\arabic{section}}
\renewcommand{\thetable}{A\arabic{table}}
\renewcommand{\thefigure}{A\arabic{figure}}
% The basic fonts have no ogonek.
\DeclareTextCommand{\k}{OT1}[1]{{\ooalign{#1\crcr\hidewidth\reflectbox{\char24}}}}
\DeclareRobustCommand{\brk}{\penalty500\relax}
\setlength{\LTcapwidth}{\textwidth}
\setlength{\tabcolsep}{4pt}
\setlength{\emergencystretch}{3em}
\raggedbottom`;

/** The width of the text, and of the space between two columns, in digits of a table's font. */
const LINE = 96;
const GAP = 1.8;

const widthOf = (text: string): number =>
  Array.from(text).reduce((sum, sign) => sum + (/[A-Z_%−]/.test(sign) ? 1.5 : /[ .,:()il]/.test(sign) ? 0.7 : 1), 0);

/** Columns keep their natural widths if they fit. Otherwise the widest columns of text wrap. */
function columnTypes(columns: readonly PrintedColumn[]): string {
  const widths = columns.map(({ heading, cells }) =>
    cells.reduce((most, cell) => Math.max(most, widthOf(cell)), widthOf(heading)),
  );
  const totalAt = (most: number): number =>
    widths.reduce((sum, width, c) => sum + GAP + (columns[c].numeric ? width : Math.min(width, most)), -GAP);
  let most = LINE;
  while (most > 10 && totalAt(most) > LINE) most--;
  const wrapped = String.raw`>{\raggedright\arraybackslash}p{${(most / LINE).toFixed(3)}\textwidth}`;
  return columns.map(({ numeric }, c) => (numeric ? "r" : widths[c] > most ? wrapped : "l")).join("");
}

/** A table of up to this many rows is never split between pages. */
const KEPT_TOGETHER = 25;

function table({ name, caption, columns }: TableBlock): string {
  const rows = rowsOf(columns);
  const line = (cells: readonly string[]): string => cells.map(escapeLatex).join(" & ");
  const head = String.raw`\toprule ${line(columns.map(({ heading }) => heading))} \\ \midrule`;
  const isWhole = rows.length <= KEPT_TOGETHER;
  const [types, titled] = [
    `{@{}${columnTypes(columns)}@{}}`,
    String.raw`\caption{${escapeLatex(caption)}}\label{tab:${name}}`,
  ];
  // A row that is measured but not printed aligns the head of a long table on the first pass.
  const widest = columns.map(({ cells }) => cells.reduce((a, b) => (widthOf(b) > widthOf(a) ? b : a)));
  const body = rows.map((cells) => `${line(cells)} \\\\`);
  const lines = isWhole
    ? [
        String.raw`\begin{table}[H]\centering\footnotesize`,
        titled,
        String.raw`\begin{tabular}${types}`,
        head,
        ...body,
        String.raw`\bottomrule\end{tabular}\end{table}`,
      ]
    : [
        String.raw`{\footnotesize\begin{longtable}${types}`,
        `${titled} \\\\`,
        String.raw`${line(widest)} \kill`,
        String.raw`${head}\endfirsthead`,
        String.raw`${head}\endhead\bottomrule\endfoot`,
        ...body,
        String.raw`\end{longtable}}`,
      ];
  return lines.join("\n");
}

/** A figure of this many pixels fills the text's width. A narrower one keeps the same size of letters. */
const FULL_WIDTH = 680;

function figure({ name, caption, figure: { svg } }: FigureBlock): string {
  const share = Math.min(1, Number(/viewBox="0 0 ([\d.]+)/.exec(svg)?.[1] ?? FULL_WIDTH) / FULL_WIDTH);
  return String.raw`\begin{figure}[H]\centering
\includegraphics[width=${share.toFixed(2)}\textwidth,height=0.82\textheight,keepaspectratio]{figures/${name}.pdf}
\caption{${escapeLatex(caption)}}\label{fig:${name}}
\end{figure}`;
}

function write(block: Block): string {
  if (block.kind === "table") return table(block);
  if (block.kind === "figure") return figure(block);
  const text = escapeLatex(block.text);
  return block.kind === "paragraph" ? text : String.raw`{\small\noindent\hangindent=1.5em ${text}\par\smallskip}`;
}

export function toLatex({ title, sections }: Document): string {
  const body = sections.flatMap(({ heading, blocks }) => [
    `\\section${blocks[0].kind === "reference" ? "*" : ""}{${escapeLatex(heading)}}`,
    ...blocks.map(write),
  ]);
  const top = String.raw`\begin{center}\LARGE ${escapeLatex(title)}\end{center}`;
  return [PREAMBLE, "\\begin{document}", top, ...body, "\\end{document}\n"].join("\n\n");
}
