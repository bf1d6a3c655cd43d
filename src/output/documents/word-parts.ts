// The parts of a Word file that are the same for every document (ECMA-376).
export const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
export const WORD_NAMESPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml";

/** In twentieths of a point: the text of an A4 page with margins of 25 mm, and the margin of a table's cell. */
export const TEXT_WIDTH = 9070;
export const CELL_MARGIN = 70;

export const PAGE =
  '<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1418" ' +
  'w:right="1418" w:bottom="1418" w:left="1418" w:header="709" w:footer="709" w:gutter="0"/></w:sectPr>';

export function relationships(links: readonly (readonly [id: string, type: string, target: string])[]): string {
  const items = links.map(
    ([id, type, target]) => `<Relationship Id="${id}" Type="${OFFICE}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join("")}</Relationships>`;
}

const size = (points: number): string => `<w:sz w:val="${2 * points}"/>`;
const spacing = (before: number, after: number): string =>
  `<w:spacing w:before="${20 * before}" w:after="${20 * after}"/>`;
const rule = (side: string, eighths: number): string =>
  `<w:${side} w:val="single" w:sz="${eighths}" w:space="0" w:color="000000"/>`;

/** Word knows its own styles by name, such as `heading 1`, in every language. */
const style = (id: string, name: string, paragraph: string, text: string): string =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/><w:basedOn w:val="Normal"/><w:qFormat/>` +
  `<w:pPr>${paragraph}</w:pPr><w:rPr>${text}</w:rPr></w:style>`;

const STYLES = [
  '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>',
  `${size(11)}<w:lang w:val="en-GB"/></w:rPr></w:rPrDefault>`,
  `<w:pPrDefault><w:pPr><w:widowControl/>${spacing(0, 8)}</w:pPr></w:pPrDefault></w:docDefaults>`,
  '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>',
  style("Title", "Title", `<w:keepNext/>${spacing(0, 14)}`, `<w:b/>${size(18)}`),
  style("Heading1", "heading 1", `<w:keepNext/>${spacing(18, 6)}<w:outlineLvl w:val="0"/>`, `<w:b/>${size(13)}`),
  style("Caption", "caption", `<w:keepLines/>${spacing(6, 6)}`, size(10)),
  style("Bibliography", "Bibliography", `${spacing(0, 4)}<w:ind w:left="360" w:hanging="360"/>`, size(10)),
  style("Footer", "footer", '<w:jc w:val="center"/>', size(9)),
  style("Figure", "Figure", `<w:keepNext/>${spacing(10, 0)}<w:jc w:val="center"/>`, ""),
  style("TableText", "Table Text", spacing(1, 1), size(9)),
  '<w:style w:type="table" w:styleId="Ruled"><w:name w:val="Ruled"/>',
  `<w:tblPr><w:tblBorders>${rule("top", 8)}${rule("bottom", 8)}</w:tblBorders><w:tblCellMar>`,
  `<w:left w:w="${CELL_MARGIN}" w:type="dxa"/><w:right w:w="${CELL_MARGIN}" w:type="dxa"/></w:tblCellMar></w:tblPr>`,
  '<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr>',
  `<w:tcPr><w:tcBorders>${rule("bottom", 4)}</w:tcBorders></w:tcPr></w:tblStylePr></w:style>`,
];

const CONTENT_TYPES = [
  '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
  '<Default Extension="png" ContentType="image/png"/>',
  `<Override PartName="/word/document.xml" ContentType="${WORD_TYPE}.document.main+xml"/>`,
  ...["styles", "settings", "footer"].map(
    (part) => `<Override PartName="/word/${part}.xml" ContentType="${WORD_TYPE}.${part}+xml"/>`,
  ),
];

export const FIXED_PARTS = {
  "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">${CONTENT_TYPES.join("")}</Types>`,
  "_rels/.rels": relationships([["document", "officeDocument", "word/document.xml"]]),
  "word/styles.xml": `<w:styles ${WORD_NAMESPACE}>${STYLES.join("")}</w:styles>`,
  // Without this, Word opens the file in its compatibility mode.
  "word/settings.xml":
    `<w:settings ${WORD_NAMESPACE}><w:compat><w:compatSetting w:name="compatibilityMode" ` +
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat></w:settings>',
  "word/footer.xml":
    `<w:ftr ${WORD_NAMESPACE}><w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr>` +
    '<w:fldSimple w:instr=" PAGE "><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>',
};
