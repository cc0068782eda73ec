# Shows and edits any table of the database. No form or dialog here is known before the program runs.
IMPORT FGL browser_forms
IMPORT FGL shop

DEFINE tables DYNAMIC ARRAY OF STRING
DEFINE table_name STRING
DEFINE fields browser_forms.field_list
# The SQLite rowid of each row in the list.
DEFINE keys DYNAMIC ARRAY OF BIGINT

MAIN
    DEFINE found STRING
    CALL shop.start("Table browser")
    CALL ui.Window.getCurrent().setText("Table browser")
    DECLARE table_cursor CURSOR FROM
        "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY name"
    FOREACH table_cursor INTO found
        LET tables[tables.getLength() + 1] = found
    END FOREACH
    LET table_name = tables[1]
    WHILE table_name IS NOT NULL
        CALL read_columns()
        CALL browser_forms.show_list_form(tables, fields)
        LET table_name = browse()
    END WHILE
END MAIN

FUNCTION quoted(name STRING) RETURNS STRING
    RETURN '`' || name || '`'
END FUNCTION

FUNCTION read_columns()
    DEFINE name, type STRING
    CALL fields.clear()
    DECLARE column_cursor CURSOR FROM "SELECT name, UPPER(type) FROM pragma_table_info(?) ORDER BY cid"
    FOREACH column_cursor USING table_name INTO name, type
        CASE
            WHEN type MATCHES "*INT*"
                LET type = "BIGINT"
            WHEN type MATCHES "DATETIME*" OR type MATCHES "TIMESTAMP*"
                LET type = "DATETIME YEAR TO SECOND"
            WHEN type == "DATE" OR type MATCHES "VARCHAR(*)" OR type MATCHES "DECIMAL(*)"
                EXIT CASE
            OTHERWISE
                LET type = "STRING"
        END CASE
        CALL fields.appendElement()
        LET fields[fields.getLength()].name = name
        LET fields[fields.getLength()].type = type
    END FOREACH
END FUNCTION

# The result is the table to show next, or NULL to quit.
FUNCTION browse() RETURNS STRING
    DEFINE d ui.Dialog
    DEFINE picker browser_forms.field_list = [(name: "shown_table", type: "STRING")]
    DEFINE event, next_table, condition STRING
    DEFINE row INTEGER

    LET d = ui.Dialog.createMultipleDialog()
    CALL d.addTrigger("ON ACTION search")
    CALL d.addTrigger("ON ACTION showall")
    CALL d.addTrigger("ON ACTION close")
    CALL d.addDisplayArrayTo(fields, "sr_rows")
    CALL d.addTrigger("ON APPEND")
    CALL d.addTrigger("ON UPDATE")
    CALL d.addTrigger("ON DELETE")
    CALL d.addInputByName(picker, "picker")
    CALL d.setFieldValue("shown_table", table_name)
    CALL fill(d, NULL)

    WHILE (event := d.nextEvent()) IS NOT NULL
        LET row = d.getCurrentRow("sr_rows")
        CASE event
            WHEN "ON CHANGE shown_table"
                LET next_table = d.getFieldValue("shown_table")
                EXIT WHILE
            WHEN "ON ACTION search"
                LET condition = ask_condition()
                IF NOT int_flag THEN
                    CALL fill(d, condition)
                END IF
            WHEN "ON ACTION showall"
                CALL fill(d, NULL)
            # INT_FLAG tells the list to undo its part of these three.
            WHEN "ON APPEND"
                LET int_flag = NOT edit_row(d, row, NULL)
            WHEN "ON UPDATE"
                LET int_flag = NOT edit_row(d, row, keys[row])
            WHEN "ON DELETE"
                LET int_flag = NOT delete_row(row)
            WHEN "ON ACTION close"
                EXIT WHILE
        END CASE
    END WHILE
    CALL d.close()
    RETURN next_table
END FUNCTION

FUNCTION fill(d ui.Dialog, condition STRING)
    DEFINE query base.SqlHandle
    DEFINE row, index INTEGER
    CALL d.deleteAllRows("sr_rows")
    CALL keys.clear()
    LET query = base.SqlHandle.create()
    CALL query.prepare(SFMT("SELECT rowid, * FROM %1 WHERE %2", quoted(table_name), NVL(condition, "1=1")))
    CALL query.open()
    WHILE TRUE
        CALL query.fetch()
        IF status == NOTFOUND THEN
            EXIT WHILE
        END IF
        LET row = row + 1
        LET keys[row] = query.getResultValue(1)
        CALL d.setCurrentRow("sr_rows", row)
        FOR index = 1 TO fields.getLength()
            CALL d.setFieldValue(fields[index].name, query.getResultValue(index + 1))
        END FOR
    END WHILE
    CALL query.close()
    CALL d.setCurrentRow("sr_rows", 1)
    CALL d.setActionActive("showall", condition IS NOT NULL)
    CALL count_rows()
END FUNCTION

FUNCTION count_rows()
    MESSAGE SFMT(IIF(keys.getLength() == 1, "%1 row", "%1 rows"), keys.getLength())
END FUNCTION

FUNCTION open_record_window(title STRING)
    OPEN WINDOW record WITH 1 ROWS, 1 COLUMNS ATTRIBUTES(TEXT = title, STYLE = "dialog")
    CALL browser_forms.show_record_form(fields)
END FUNCTION

# Runs a dialog until it is accepted or cancelled, and tells which.
FUNCTION accepted(d ui.Dialog) RETURNS BOOLEAN
    DEFINE event STRING
    CALL d.addTrigger("ON ACTION accept")
    CALL d.addTrigger("ON ACTION cancel")
    WHILE (event := d.nextEvent()) IS NOT NULL
        CASE event
            WHEN "ON ACTION accept"
                CALL d.accept()
            WHEN "AFTER INPUT"
                RETURN TRUE
            WHEN "AFTER CONSTRUCT"
                RETURN TRUE
            WHEN "ON ACTION cancel"
                EXIT WHILE
        END CASE
    END WHILE
    RETURN FALSE
END FUNCTION

FUNCTION ask_condition() RETURNS STRING
    DEFINE d ui.Dialog
    DEFINE condition, part STRING
    DEFINE index INTEGER
    CALL open_record_window("Search " || table_name)
    MESSAGE "Try values such as >5, 2..4 or B*"
    LET d = ui.Dialog.createConstructByName(fields)
    LET int_flag = NOT accepted(d)
    FOR index = 1 TO fields.getLength()
        LET part = d.getQueryFromField(fields[index].name)
        IF part IS NOT NULL THEN
            LET condition = IIF(condition IS NULL, part, condition || " AND " || part)
        END IF
    END FOR
    CALL d.close()
    CLOSE WINDOW record
    RETURN condition
END FUNCTION

# Without a key the row is new. The result tells whether it was saved.
FUNCTION edit_row(list ui.Dialog, row INTEGER, key BIGINT) RETURNS BOOLEAN
    DEFINE d ui.Dialog
    DEFINE index INTEGER
    DEFINE saved BOOLEAN
    CALL open_record_window(SFMT(IIF(key IS NULL, "Add to %1", "Edit %1"), table_name))
    LET d = ui.Dialog.createInputByName(fields)
    FOR index = 1 TO fields.getLength()
        CALL d.setFieldValue(fields[index].name, list.getFieldValue(fields[index].name))
    END FOR
    WHILE accepted(d)
        IF (saved := store_row(d, row, key)) THEN
            EXIT WHILE
        END IF
        CALL d.nextField("+CURR")
    END WHILE
    CALL d.close()
    CLOSE WINDOW record
    IF saved THEN
        CALL read_row(list, keys[row])
        CALL count_rows()
    END IF
    RETURN saved
END FUNCTION

FUNCTION store_row(d ui.Dialog, row INTEGER, key BIGINT) RETURNS BOOLEAN
    DEFINE statement base.SqlHandle
    DEFINE names, marks, sql STRING
    DEFINE index INTEGER
    FOR index = 1 TO fields.getLength()
        LET names = names, IIF(index > 1, ", ", NULL), quoted(fields[index].name)
        LET marks = marks, IIF(index > 1, ", ?", "?")
    END FOR
    IF key IS NULL THEN
        LET sql = SFMT("INSERT INTO %1 (%2) VALUES (%3)", quoted(table_name), names, marks)
    ELSE
        LET sql = SFMT("UPDATE %1 SET (%2) = (%3) WHERE rowid = %4", quoted(table_name), names, marks, key)
    END IF
    LET statement = base.SqlHandle.create()
    TRY
        CALL statement.prepare(sql || " RETURNING rowid")
        FOR index = 1 TO fields.getLength()
            CALL statement.setParameter(index, d.getFieldValue(fields[index].name))
        END FOR
        CALL statement.open()
        CALL statement.fetch()
        LET keys[row] = statement.getResultValue(1)
        CALL statement.close()
    CATCH
        ERROR SQLERRMESSAGE
        RETURN FALSE
    END TRY
    RETURN TRUE
END FUNCTION

# The database may have filled in a key, so the list shows what it holds.
FUNCTION read_row(list ui.Dialog, key BIGINT)
    DEFINE query base.SqlHandle
    DEFINE index INTEGER
    LET query = base.SqlHandle.create()
    CALL query.prepare(SFMT("SELECT * FROM %1 WHERE rowid = %2", quoted(table_name), key))
    CALL query.open()
    CALL query.fetch()
    FOR index = 1 TO fields.getLength()
        CALL list.setFieldValue(fields[index].name, query.getResultValue(index))
    END FOR
    CALL query.close()
END FUNCTION

FUNCTION delete_row(row INTEGER) RETURNS BOOLEAN
    IF NOT shop.confirm("Delete row", SFMT("Delete this row of %1?", table_name)) THEN
        RETURN FALSE
    END IF
    EXECUTE IMMEDIATE SFMT("DELETE FROM %1 WHERE rowid = %2", quoted(table_name), keys[row])
    CALL keys.deleteElement(row)
    CALL count_rows()
    RETURN TRUE
END FUNCTION
