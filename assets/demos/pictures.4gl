# Draws the product pictures, as SVG files in the working folder.
IMPORT os

PRIVATE CONSTANT folder = "pictures"

# For each colour: the product, its shaded side, and the wall behind it.
PRIVATE FUNCTION palette(colour STRING) RETURNS (STRING, STRING, STRING)
    CASE colour
        WHEN "Coral" RETURN "#ee7461", "#cf5546", "#fbe6df"
        WHEN "Teal" RETURN "#2a9d9a", "#1d7b7a", "#dcf0ee"
        WHEN "Mustard" RETURN "#e5ad35", "#c48c1c", "#faf0d7"
        WHEN "Indigo" RETURN "#4c5fb8", "#374795", "#e2e6f7"
        WHEN "Sage" RETURN "#88a77c", "#69895f", "#e9f0e3"
    END CASE
    RETURN "#95568a", "#753d6c", "#f2e3ef"
END FUNCTION

# %1 stands for the colour, and %2 for its shade.
PRIVATE FUNCTION drawing(shape STRING) RETURNS STRING
    CASE shape
        WHEN "mug"
            RETURN "<path d='M245 135h18a38 38 0 0 1 0 76h-18' fill='none' stroke='%2' stroke-width='16'/>"
                || "<path d='M135 110h115v112a28 28 0 0 1-28 28h-59a28 28 0 0 1-28-28z' fill='%1'/>"
                || "<ellipse cx='192.5' cy='110' rx='57.5' ry='10' fill='%2'/>"
                || "<path d='M176 88q-12-14 0-26t0-24M208 88q-12-14 0-26t0-24' fill='none' stroke='#fff'"
                || " stroke-width='6' stroke-linecap='round'/>"
        WHEN "lamp"
            RETURN "<path d='M140 140h120l50 110H90z' fill='#fff' opacity='.55'/>"
                || "<path d='M195 138h10v102h-10z' fill='#5b5550'/>"
                || "<path d='M160 250a40 16 0 0 1 80 0z' fill='%2'/>"
                || "<path d='M168 46h64l32 94H136z' fill='%1'/><path d='M214 46h18l32 94h-32z' fill='%2'/>"
        WHEN "vase"
            RETURN "<path d='M200 120V52M200 120q-8-36-36-52M200 120q10-32 38-46' fill='none' stroke='#5c7f54' stroke-width='4'/>"
                || "<g fill='#fff' stroke='#f0c75e' stroke-width='3'><circle cx='200' cy='44' r='13'/>"
                || "<circle cx='158' cy='64' r='11'/><circle cx='244' cy='70' r='11'/></g>"
                || "<path d='M180 108h40c-10 36 32 50 32 92 0 24-12 40-24 50h-56c-12-10-24-26-24-50 0-42 42-56 32-92z' fill='%1'/>"
                || "<path d='M149 190h102v14H149z' fill='%2'/>"
        WHEN "clock"
            RETURN "<path d='M160 222l-14 26M240 222l14 26' stroke='%2' stroke-width='10' stroke-linecap='round'/>"
                || "<circle cx='146' cy='90' r='26' fill='%2'/><circle cx='254' cy='90' r='26' fill='%2'/>"
                || "<circle cx='200' cy='158' r='72' fill='#fff' stroke='%1' stroke-width='16'/>"
                || "<path d='M200 112v46l32 20' fill='none' stroke='#403b37' stroke-width='6' stroke-linecap='round'/>"
        WHEN "planter"
            RETURN "<path d='M200 165q-32-64 0-125 32 61 0 125z' fill='#4f8a55'/>"
                || "<path d='M196 168q-62-22-66-92 58 28 66 92zM204 168q62-22 66-92-58 28-66 92z' fill='#6aa56c'/>"
                || "<path d='M150 178h100l-14 72h-72z' fill='%1'/><rect x='142' y='160' width='116' height='24' rx='5' fill='%2'/>"
    END CASE
    RETURN "<path d='M254 152c62-22 62 70 0 66' fill='none' stroke='%2' stroke-width='13'/>"
        || "<path d='M146 222q-34-14-52-82h18q16 36 36 38z' fill='%2'/><circle cx='200' cy='102' r='10' fill='%2'/>"
        || "<path d='M164 250c-48-30-40-112 4-122h64c44 10 52 92 4 122z' fill='%1'/>"
        || "<path d='M164 130a36 20 0 0 1 72 0z' fill='%2'/>"
END FUNCTION

# The name of the picture's file, which is written if it is not there yet.
PUBLIC FUNCTION picture_of(shape STRING, colour STRING) RETURNS STRING
    DEFINE name, body, shade, wall STRING
    DEFINE file base.Channel
    DEFINE made BOOLEAN
    LET name = os.Path.join(folder, os.Path.baseName(SFMT("%1-%2.svg", shape, colour.toLowerCase())))
    IF os.Path.exists(name) THEN
        RETURN name
    END IF
    LET made = os.Path.mkdir(folder)
    CALL palette(colour) RETURNING body, shade, wall
    LET file = base.Channel.create()
    CALL file.openFile(name, "w")
    CALL file.writeLine("<svg xmlns='http://www.w3.org/2000/svg' width='1200' height='900' viewBox='0 0 400 300'>")
    CALL file.writeLine(SFMT("<path d='M0 0h400v300H0z' fill='%1'/>", wall))
    CALL file.writeLine(SFMT("<path d='M0 232h400v68H0z' fill='%1' opacity='.16'/>", body))
    CALL file.writeLine("<ellipse cx='200' cy='251' rx='78' ry='8' opacity='.12'/>")
    CALL file.writeLine(SFMT(drawing(shape), body, shade))
    CALL file.writeLine("</svg>")
    CALL file.close()
    RETURN name
END FUNCTION
