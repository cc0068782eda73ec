# Draws on a CANVAS, whose space is 1000 by 1000 with the origin at the bottom left. Every pair is y, then x.

PRIVATE DEFINE canvas om.DomNode
PRIVATE DEFINE fill, anchor STRING
PRIVATE DEFINE line_width INTEGER
PRIVATE DEFINE lines_are_black BOOLEAN

PUBLIC FUNCTION drawInit()
    LET canvas = NULL
END FUNCTION

PUBLIC FUNCTION drawSelect(name STRING)
    LET canvas = ui.Window.getCurrent().findNode("Canvas", name.toLowerCase())
END FUNCTION

PUBLIC FUNCTION drawFillColor(color STRING)
    LET fill = color
END FUNCTION

PUBLIC FUNCTION drawLineWidth(width INTEGER)
    LET line_width = width
END FUNCTION

PUBLIC FUNCTION drawDisableColorLines(disabled INTEGER)
    LET lines_are_black = disabled
END FUNCTION

PUBLIC FUNCTION drawAnchor(side STRING)
    LET anchor = side
END FUNCTION

PUBLIC FUNCTION drawClear()
    WHILE canvas.getChildCount() > 0
        CALL canvas.removeChild(canvas.getLastChild())
    END WHILE
END FUNCTION

PRIVATE FUNCTION shape(tag STRING, y INTEGER, x INTEGER) RETURNS om.DomNode
    DEFINE node om.DomNode
    LET node = canvas.createChild(tag)
    CALL node.setAttribute("startY", y)
    CALL node.setAttribute("startX", x)
    CALL node.setAttribute("fillColor", NVL(fill, "black"))
    RETURN node
END FUNCTION

PRIVATE FUNCTION spanning(tag STRING, y INTEGER, x INTEGER, dy INTEGER, dx INTEGER) RETURNS om.DomNode
    DEFINE node om.DomNode
    LET node = shape(tag, y, x)
    CALL node.setAttribute("endY", y + dy)
    CALL node.setAttribute("endX", x + dx)
    RETURN node
END FUNCTION

PUBLIC FUNCTION drawLine(y INTEGER, x INTEGER, dy INTEGER, dx INTEGER)
    DEFINE node om.DomNode
    LET node = spanning("CanvasLine", y, x, dy, dx)
    CALL node.setAttribute("width", IIF(line_width > 0, line_width, 1))
    IF lines_are_black THEN
        CALL node.setAttribute("fillColor", "black")
    END IF
    RETURN node.getId()
END FUNCTION

PUBLIC FUNCTION drawRectangle(y INTEGER, x INTEGER, dy INTEGER, dx INTEGER)
    RETURN spanning("CanvasRectangle", y, x, dy, dx).getId()
END FUNCTION

PUBLIC FUNCTION drawOval(y INTEGER, x INTEGER, dy INTEGER, dx INTEGER)
    RETURN spanning("CanvasOval", y, x, dy, dx).getId()
END FUNCTION

PUBLIC FUNCTION drawCircle(y INTEGER, x INTEGER, diameter INTEGER)
    DEFINE node om.DomNode
    LET node = shape("CanvasCircle", y, x)
    CALL node.setAttribute("diameter", diameter)
    RETURN node.getId()
END FUNCTION

PUBLIC FUNCTION drawArc(y INTEGER, x INTEGER, diameter INTEGER, start INTEGER, extent INTEGER)
    DEFINE node om.DomNode
    LET node = shape("CanvasArc", y, x)
    CALL node.setAttribute("diameter", diameter)
    CALL node.setAttribute("startDegrees", start)
    CALL node.setAttribute("extentDegrees", extent)
    RETURN node.getId()
END FUNCTION

PUBLIC FUNCTION drawText(y INTEGER, x INTEGER, text STRING)
    DEFINE node om.DomNode
    LET node = shape("CanvasText", y, x)
    CALL node.setAttribute("text", text)
    CALL node.setAttribute("anchor", anchor)
    RETURN node.getId()
END FUNCTION

PUBLIC FUNCTION drawPolygon(points STRING)
    DEFINE node om.DomNode
    LET node = shape("CanvasPolygon", 0, 0)
    CALL node.setAttribute("xyList", points)
    RETURN node.getId()
END FUNCTION

PRIVATE FUNCTION change(id INTEGER, name STRING, value STRING)
    CALL ui.Interface.getDocument().getElementById(id).setAttribute(name, value)
END FUNCTION

PUBLIC FUNCTION drawButtonLeft(id INTEGER, key STRING)
    CALL change(id, "acceleratorKey1", key)
END FUNCTION

PUBLIC FUNCTION drawButtonRight(id INTEGER, key STRING)
    CALL change(id, "acceleratorKey3", key)
END FUNCTION

PUBLIC FUNCTION drawClearButton(id INTEGER)
    CALL drawButtonLeft(id, NULL)
    CALL drawButtonRight(id, NULL)
END FUNCTION

PUBLIC FUNCTION drawSetComment(id INTEGER, comment STRING)
    CALL change(id, "comment", comment)
END FUNCTION
