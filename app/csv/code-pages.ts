/** What a file that is not Unicode may be in. Its bytes cannot tell us, so the form asks and the report repeats it. */
export const CODE_PAGES_BY_SCRIPT = {
  "Latin letters": {
    "windows-1252": "Western European (Windows-1252)",
    "iso-8859-15": "Western European (ISO 8859-15)",
    macintosh: "Western European (Mac Roman)",
    cp850: "Western European (DOS 850)",
    cp437: "United States (DOS 437)",
    "windows-1250": "Central European (Windows-1250)",
    "iso-8859-2": "Central European (ISO 8859-2)",
    cp852: "Central European (DOS 852)",
    "windows-1257": "Baltic (Windows-1257)",
    "iso-8859-13": "Baltic (ISO 8859-13)",
    "windows-1254": "Turkish (Windows-1254, ISO 8859-9)",
    "windows-1258": "Vietnamese (Windows-1258)",
  },
  "Other alphabets": {
    "windows-1256": "Arabic (Windows-1256)",
    "iso-8859-6": "Arabic (ISO 8859-6)",
    "windows-1251": "Cyrillic (Windows-1251)",
    "iso-8859-5": "Cyrillic (ISO 8859-5)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "koi8-u": "Cyrillic (KOI8-U)",
    "x-mac-cyrillic": "Cyrillic (Mac)",
    cp866: "Cyrillic (DOS 866)",
    "windows-1253": "Greek (Windows-1253)",
    "iso-8859-7": "Greek (ISO 8859-7)",
    "windows-1255": "Hebrew (Windows-1255)",
    "iso-8859-8": "Hebrew (ISO 8859-8)",
    "windows-874": "Thai (Windows-874, TIS-620)",
  },
  "East Asian": {
    gb18030: "Chinese (GB 18030)",
    big5: "Chinese, traditional (Big5)",
    shift_jis: "Japanese (Shift JIS)",
    "euc-jp": "Japanese (EUC-JP)",
    "euc-kr": "Korean (CP949, EUC-KR)",
  },
};

export const CODE_PAGES: Record<string, string> = Object.assign({}, ...Object.values(CODE_PAGES_BY_SCRIPT));
