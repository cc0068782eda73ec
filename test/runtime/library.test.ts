import path from 'node:path';
import { describe } from 'vitest';
import { evaluates, prints, statusOf } from './cases';

describe('strings', () => {
  evaluates('STRING methods', [
    ['" ab ".trim() || " c ".trimLeft() || " d ".trimRight()', 'abc  d'],
    [String.raw`"\t a\n".trimWhiteSpace()`, 'a'],
    ['"abc".subString(2, 3)', 'bc'],
    ['"abc".subString(2, 4)', 'NULL'],
    ['"abc".getCharAt(2)', 'b'],
    ['"abcabc".getIndexOf("b", 3)', 5],
    ['"abc".getIndexOf("x", 1)', 0],
    ['"ab ".getLength()', 3],
    ['"a".append(NULL).append(1)', 'a1'],
    ['"a".equals("a ")', 0],
    ['"a".equalsIgnoreCase("A")', 1],
    ['"aß".toUpperCase()', 'Aß'],
    ['"a1b22".replaceAll("[[:digit:]]+", "-")', 'a-b-'],
    ['"a,b".split(",")[2]', 'b'],
    ['"a1b".split("([0-9])").getLength() || "é😀".split("").getLength()', 24],
    ['"abc".matches("^a.c$")', 1],
  ]);

  prints('a NULL STRING has methods too', 'DEFINE s STRING\n? s.getLength() || s.append("a") || NVL(s.trim(), "-")', [
    '0a-',
  ]);

  prints(
    'base.StringBuffer',
    `
    DEFINE b base.StringBuffer LET b = base.StringBuffer.create()
    CALL b.append(" a-b-c") CALL b.replace("-", "$&", 1) CALL b.trim() CALL b.insertAt(1, "<") CALL b.replaceAt(2, 1, "AA") CALL b.toLowerCase()
    ? b.toString() || b.getLength() || b.getIndexOf("c", 1) || b.subString(1, 2)
    CALL b.clear()
    ? b.getLength()`,
    ['<aa$&b-c88<a', 0],
  );

  prints(
    'base.StringTokenizer',
    String.raw`
    DEFINE t base.StringTokenizer
    ? base.StringTokenizer.create("a,,b;c", ",;").countTokens()
    LET t = base.StringTokenizer.createExt("a\\,b,,c", ",", "\\", TRUE)
    WHILE t.hasMoreTokens()
      ? t.nextToken()
    END WHILE`,
    [3, 'a,b', 'NULL', 'c'],
  );

  prints(
    'TEXT and BYTE, in memory and in files',
    `
    DEFINE t TEXT, b BYTE
    LOCATE t IN FILE "note" LOCATE b IN MEMORY
    LET t = "é"
    CALL b.readFile("note")
    ? t || b.getLength()
    FREE t
    ? os.Path.exists("note")`,
    ['é2', 0],
  );
});

describe('os.Path', () => {
  evaluates('names', [
    ['os.Path.join("a", "b.c")', path.join('a', 'b.c')],
    ['os.Path.baseName("a/b.c")', 'b.c'],
    ['os.Path.dirName("a/b.c")', 'a'],
    ['os.Path.extension("a.b/c.d")', 'd'],
    ['os.Path.rootName("a.b/c.d")', 'a.b/c'],
    ['os.Path.pathType("a")', 'relative'],
  ]);

  prints(
    'files and folders',
    `
    DEFINE handle INTEGER
    ? os.Path.mkDir("d") || os.Path.mkDir("d") || os.Path.copy("main.4gl", "d/b") || os.Path.copy("none", "d/x") || os.Path.copy("d/b", "d/c")
    ? os.Path.rename("d/c", "d/a") || os.Path.isDirectory("d") || os.Path.isFile("d") || os.Path.delete("d") || (os.Path.size("d/a") > 0)
    CALL os.Path.dirFMask(1) CALL os.Path.dirSort("name", -1) LET handle = os.Path.dirOpen("d")
    ? os.Path.dirNext(handle) || os.Path.dirNext(handle) || NVL(os.Path.dirNext(handle), ".")
    ? os.Path.glob("**/[ab]").getLength()
    ? os.Path.chDir("d") || os.Path.delete("a") || os.Path.exists("a")`,
    [10101, 11001, 'ba.', 2, 110],
  );
});

describe('util', () => {
  prints(
    'a JSON number in a DATETIME is Unix time',
    `
    DEFINE r RECORD at, far DATETIME YEAR TO FRACTION(2) END RECORD
    CALL util.JSON.parse('{"at": 1700000000.25, "far": 1e30}', r)
    ? util.Datetime.toUTC(r.at)
    ? r.far`,
    ['2023-11-14 22:13:20.25', 'NULL'],
  );

  prints(
    'JSON keeps names, digits and dates',
    String.raw`
    DEFINE r RECORD
      Id BIGINT, price DECIMAL(25,2), day DATE, ok BOOLEAN, text STRING ATTRIBUTES(json_name = "the text"),
      none STRING, shown STRING ATTRIBUTES(json_null = "null"), list DYNAMIC ARRAY OF INTEGER, map DICTIONARY OF STRING
    END RECORD
    LET r.none = "stale"
    CALL util.JSON.parse('{"ID":9007199254740993,"price":12345678901234567890.1,"day":"2024-02-29","ok":true,"the text":"\\u00e9\\"","list":[1,null],"map":{"2":"b","1":"a"},"other":{}}', r)
    ? util.JSON.stringify(r)
    ? r.day
    ${statusOf(`CALL util.JSON.parse('{"list":', r)`)}
    ${statusOf(`CALL util.JSON.parse('{"list":1}', r)`)}`,
    [
      String.raw`{"Id":9007199254740993,"price":12345678901234567890.10,"day":"2024-02-29","ok":true,"the text":"é\"","shown":null,"list":[1,null],"map":{"2":"b","1":"a"}}`,
      '02/29/2024',
      -8109,
      -8109,
    ],
  );

  prints(
    'json_null decides how empty members are written',
    `
    DEFINE r RECORD
      a RECORD ATTRIBUTES(json_null = "null") n STRING END RECORD,
      b DYNAMIC ARRAY ATTRIBUTES(json_null = "undefined") OF INTEGER,
      c DICTIONARY ATTRIBUTES(json_name = "C!") OF INTEGER
    END RECORD
    ? util.JSON.stringify(r) || util.JSON.stringifyOmitNulls(r)`,
    ['{"a":null,"C!":{}}{"a":null}'],
  );

  prints(
    'util.Regexp',
    `
    DEFINE first, last INTEGER
    VAR re = util.Regexp.compile("(?i)([a-z])([0-9]+)")
    CALL re.getMatchIndex("é A12 b3") RETURNING first, last
    ? first || last || re.getMatchAll("A12 b3")[2] || re.getSubmatchAll("A12 b3")[1, 3] || re.replaceAll("A1 b2", "$2") || re.matches("-")`,
    ['46b3121 20'],
  );

  prints(
    'JSONObject and JSONArray',
    `
    DEFINE o util.JSONObject, a util.JSONArray, list DYNAMIC ARRAY OF INTEGER
    LET o = util.JSONObject.parse('{"a":[1,2],"b":1.5}')
    LET a = o.get("a") CALL a.put(3, 7) CALL a.toFGL(list) CALL o.put("c", TRUE) CALL o.remove("b")
    ? o.toString() || o.getType("a") || o.name(2) || list[3] + a.get(1)
    ? util.JSON.format("[1]")`,
    ['{"a":[1,2,7],"c":1}ARRAYc8', '[', '    1', ']'],
  );

  evaluates('mathematics, bits, encodings and dates', [
    ['util.Math.sqrt(16)', '4.0'],
    ['util.Math.pow(2, 0.5) USING "&.&&&"', '1.414'],
    ['util.Math.sqrt(-1)', 'NULL'],
    ['util.Math.rand(1)', 0],
    ['util.Math.toDegrees(util.Math.pi())', '180.0'],
    ['fgl_decimal_truncate(1.239, 2)', '1.23'],
    ['util.Integer.xor(12, 10)', 6],
    ['util.Integer.toHexString(255)', 'ff'],
    ['util.Strings.base64EncodeFromString("é")', 'w6k='],
    ['util.Strings.urlEncode("a é")', 'a%20%C3%A9'],
    ['util.Datetime.format("2024-02-03 16:05:06", "%a %d %b %Y %I:%M %p")', 'Sat 03 Feb 2024 04:05 PM'],
    ['util.Datetime.parse("3.2.2024 16:05", "%d.%m.%Y %R")', '2024-02-03 16:05:00.00000'],
    ['util.Date.parse("2024-02-30", "yyyy-mm-dd")', 'NULL'],
    ['util.Datetime.toSecondsSinceEpoch(util.Datetime.fromSecondsSinceEpoch(1000000))', '1000000.0'],
    ['util.Interval.format(INTERVAL(26:05) HOUR TO MINUTE, "%Hh%M")', '26h05'],
    ['security.Base64.ToString("w6k=")', 'é'],
  ]);

  prints(
    'digests',
    `
    VAR digest = security.Digest.CreateDigest("SHA1") CALL digest.AddStringData("abc")
    ? digest.DoHexBinaryDigest()`,
    ['a9993e364706816aba3e25717850c26c9cd0d89d'],
  );
});

describe('om', () => {
  prints(
    'builds, searches, saves and loads a tree',
    `
    DEFINE doc om.DomDocument, root, node om.DomNode, reader om.XmlReader
    LET doc = om.DomDocument.create("Shop") LET root = doc.getDocumentElement()
    LET node = root.createChild("Item") CALL node.setAttribute("name", 'a<"b')
    CALL root.insertBefore(doc.copy(node, TRUE), node) CALL node.setAttribute("id", 2) CALL node.appendChild(doc.createChars("x & y"))
    CALL root.writeXml("shop.xml")
    LET root = om.DomDocument.createFromXmlFile("shop.xml").getDocumentElement()
    ? root.toString()
    LET node = root.selectByPath('//Item[@id="2"]').item(1)
    ? root.selectByTagName("Item").getLength() || root.selectByPath("/Shop/*").getLength() || node.getPrevious().getAttribute("name") || (node.getParent() = root)
    ${statusOf('CALL node.appendChild(root)')}
    CALL root.removeChild(node)
    ? root.getChildCount() || (om.DomDocument.createFromString("<a>") IS NULL)
    CALL root.write(om.XmlWriter.createFileWriter("copy.xml"))
    LET reader = om.XmlReader.createFileReader("copy.xml")
    ? reader.read() || reader.read() || reader.getTagName()`,
    [
      '<Shop>',
      '  <Item name="a&lt;&quot;b"/>',
      '  <Item name="a&lt;&quot;b" id="2">x &amp; y</Item>',
      '</Shop>',
      '',
      '22a<"b1',
      -8112,
      11,
      'StartDocumentStartElementShop',
    ],
  );

  prints(
    'base.TypeInfo describes a record',
    `
    DEFINE r RECORD n INTEGER END RECORD
    ? base.TypeInfo.create(r).getFirstChild().toString()`,
    ['<Field name="n" type="INTEGER" value="0"/>', ''],
  );
});
