# Builds the forms of the table browser, node by node.

PUBLIC TYPE field_list DYNAMIC ARRAY OF RECORD
    name STRING,
    type STRING
END RECORD

PRIVATE FUNCTION add_field(parent om.DomNode, tag STRING, name STRING, type STRING, width INTEGER) RETURNS om.DomNode
    DEFINE field, widget om.DomNode
    LET field = parent.createChild(tag)
    CALL field.setAttribute("name", "formonly." || name)
    CALL field.setAttribute("colName", name)
    CALL field.setAttribute("text", name)
    LET widget = field.createChild(IIF(type == "DATE", "DateEdit", "Edit"))
    CALL widget.setAttribute("width", width)
    CALL widget.setAttribute("scroll", TRUE)
    RETURN widget
END FUNCTION

PRIVATE FUNCTION add_table(parent om.DomNode, name STRING, fields field_list) RETURNS om.DomNode
    DEFINE table, widget om.DomNode
    DEFINE index, width INTEGER
    LET table = parent.createChild("Table")
    CALL table.setAttribute("tabName", name)
    CALL table.setAttribute("pageSize", 18)
    FOR index = 1 TO fields.getLength()
        LET width = IIF(fields[index].type MATCHES "VARCHAR(??)" OR fields[index].type MATCHES "DATETIME*", 18, 9)
        LET widget = add_field(table, "TableColumn", fields[index].name, fields[index].type, width)
    END FOR
    RETURN table
END FUNCTION

# A drop-down list of tables above the rows of one of them.
PUBLIC FUNCTION show_list_form(tables DYNAMIC ARRAY OF STRING, fields field_list)
    DEFINE form ui.Form
    DEFINE box, grid, node om.DomNode
    DEFINE choices ui.ComboBox
    DEFINE index INTEGER
    LET form = ui.Window.getCurrent().createForm("browser_" || fields.getLength())
    CALL form.getNode().setAttribute("minWidth", 100)
    CALL form.loadToolBar("browser")
    LET box = form.getNode().createChild("VBox")
    LET grid = box.createChild("Grid")
    CALL add_label(grid, "Table", 0)
    LET node = grid.createChild("FormField")
    CALL node.setAttribute("name", "formonly.shown_table")
    CALL node.setAttribute("colName", "shown_table")
    CALL node.setAttribute("notNull", TRUE)
    CALL place(node.createChild("ComboBox"), 0)
    LET choices = ui.ComboBox.forName("shown_table")
    FOR index = 1 TO tables.getLength()
        CALL choices.addItem(tables[index], tables[index])
    END FOR
    LET node = add_table(box, "sr_rows", fields)
    CALL node.setAttribute("doubleClick", "update")
END FUNCTION

# A label and a field for each column.
PUBLIC FUNCTION show_record_form(fields field_list)
    DEFINE grid om.DomNode
    DEFINE index INTEGER
    LET grid = ui.Window.getCurrent().createForm("record").getNode().createChild("Grid")
    FOR index = 1 TO fields.getLength()
        CALL add_label(grid, fields[index].name, index - 1)
        CALL place(add_field(grid, "FormField", fields[index].name, fields[index].type, 30), index - 1)
    END FOR
END FUNCTION

PRIVATE FUNCTION add_label(grid om.DomNode, text STRING, line INTEGER)
    DEFINE label om.DomNode
    LET label = grid.createChild("Label")
    CALL label.setAttribute("text", text)
    CALL label.setAttribute("posX", 0)
    CALL label.setAttribute("posY", line)
    CALL label.setAttribute("gridWidth", 12)
END FUNCTION

PRIVATE FUNCTION place(widget om.DomNode, line INTEGER)
    CALL widget.setAttribute("posX", 13)
    CALL widget.setAttribute("posY", line)
    CALL widget.setAttribute("width", 30)
    CALL widget.setAttribute("gridWidth", 30)
END FUNCTION
