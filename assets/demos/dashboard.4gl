# Live figures on a timer. They stop while the window is minimized, and come back only for the right PIN.
IMPORT util
IMPORT FGL shop

CONSTANT right_pin = "1234"
CONSTANT scans_kept = 30

DEFINE scans DYNAMIC ARRAY OF RECORD
    scanned DATETIME HOUR TO SECOND,
    dock SMALLINT,
    order_id INTEGER,
    customer STRING,
    city STRING,
    weight DECIMAL(5, 1)
END RECORD

MAIN
    DEFINE reason STRING
    DEFINE count INTEGER
    CALL shop.start("Dispatch dashboard")
    CALL util.Math.srand()
    OPEN FORM dashboard FROM "dashboard"
    DISPLAY FORM dashboard
    SELECT COUNT(*) INTO count FROM scans
    FOR count = scans_kept - count TO 1 STEP -1
        CALL scan_parcel(CURRENT - count UNITS SECOND)
    END FOR

    WHILE (reason := watch()) != "close"
        CLEAR FORM
        MESSAGE "Locked"
        IF reason == "minimized" THEN
            # This dialog has no timer, so nothing runs until the window is back.
            MENU
                ON ACTION enterforeground
                    EXIT MENU
                ON ACTION close
                    EXIT PROGRAM
            END MENU
        END IF
        IF NOT unlock() THEN
            EXIT WHILE
        END IF
    END WHILE
END MAIN

# The result tells why the watch ended.
FUNCTION watch() RETURNS STRING
    MESSAGE "Live. Minimize the window to stop the updates and lock it."
    CALL show_figures()
    DISPLAY ARRAY scans TO sr_scans.* ATTRIBUTES(UNBUFFERED, ACCEPT = FALSE, CANCEL = FALSE)
        ON TIMER 1
            CALL scan_parcel(CURRENT)
            CALL show_figures()
        ON ACTION enterbackground
            RETURN "minimized"
        ON ACTION lock
            RETURN "locked"
        ON ACTION close
            EXIT DISPLAY
    END DISPLAY
    RETURN "close"
END FUNCTION

FUNCTION unlock() RETURNS BOOLEAN
    DEFINE pin VARCHAR(4)
    OPEN WINDOW pin WITH FORM "dashboard_pin"
    LET int_flag = FALSE
    INPUT BY NAME pin ATTRIBUTES(UNBUFFERED)
        BEFORE INPUT
            CALL DIALOG.setActionText("accept", "Unlock")
            CALL DIALOG.setActionText("cancel", "Quit")
        AFTER INPUT
            IF NOT int_flag AND NVL(pin, "none") != right_pin THEN
                ERROR "That is not the PIN."
                LET pin = NULL
                NEXT FIELD pin
            END IF
    END INPUT
    CLOSE WINDOW pin
    RETURN NOT int_flag
END FUNCTION

# Stands in for the scanners of a warehouse.
FUNCTION scan_parcel(moment DATETIME YEAR TO SECOND)
    DEFINE number, gate, parcel_order INTEGER
    DEFINE kilos DECIMAL(5, 1)
    LET gate = util.Math.rand(3) + 1
    LET parcel_order = 1025 + util.Math.rand(16)
    LET kilos = (util.Math.rand(280) + 20) / 10
    INSERT INTO scans (scanned, dock, order_id, weight) VALUES (moment, gate, parcel_order, kilos)
    SELECT MAX(id) INTO number FROM scans
    LET number = number - scans_kept
    DELETE FROM scans WHERE id <= number
END FUNCTION

FUNCTION show_figures()
    DEFINE waiting, worth, parcels, row INTEGER
    DEFINE loads ARRAY[3] OF INTEGER
    SELECT COUNT(DISTINCT o.id), SUM(l.quantity * l.price) INTO waiting, worth
        FROM orders o, order_lines l WHERE l.order_id = o.id AND o.state != "Shipped"
    SELECT MAX(id) INTO parcels FROM scans
    DISPLAY BY NAME waiting, worth, parcels
    DISPLAY CURRENT HOUR TO SECOND TO clock

    FOR row = 1 TO 3
        SELECT SUM(weight) INTO loads[row] FROM scans WHERE dock = row
    END FOR
    DISPLAY loads[1], loads[2], loads[3] TO sr_docks.*

    DECLARE scan_cursor CURSOR FOR
        SELECT s.scanned, s.dock, s.order_id, c.name, c.city, s.weight
            FROM scans s LEFT JOIN orders o ON o.id = s.order_id LEFT JOIN customers c ON c.id = o.customer
            ORDER BY s.id DESC
    CALL scans.clear()
    LET row = 1
    FOREACH scan_cursor INTO scans[row].*
        LET row = row + 1
    END FOREACH
    CALL scans.deleteElement(row)
END FUNCTION
