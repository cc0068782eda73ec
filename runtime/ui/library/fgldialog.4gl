# Message boxes and questions.

PUBLIC FUNCTION fgl_winmessage(title STRING, text STRING, icon STRING)
    MENU title ATTRIBUTES(STYLE = "winmsg", COMMENT = text, IMAGE = icon)
        ON ACTION accept
            EXIT MENU
        ON ACTION close
            EXIT MENU
    END MENU
END FUNCTION

PUBLIC FUNCTION fgl_winwait(text STRING)
    CALL fgl_winmessage(ui.Interface.getText(), text, "information")
END FUNCTION

# The buttons are a list such as "yes|no|cancel". The answer is the one chosen, in lower case.
PUBLIC FUNCTION fgl_winquestion(
    title STRING, text STRING, preferred STRING, buttons STRING, icon STRING, danger INTEGER)
    RETURNS STRING
    DEFINE captions STRING
    DEFINE caption STRING
    DEFINE parts base.StringTokenizer
    LET parts = base.StringTokenizer.create(buttons.toLowerCase(), "|")
    WHILE parts.hasMoreTokens()
        LET caption = parts.nextToken()
        LET caption = caption.trim()
        IF caption == "ok" THEN
            LET caption = "OK"
        ELSE
            LET caption = UPSHIFT(caption.getCharAt(1)), caption.subString(2, caption.getLength())
        END IF
        LET captions = captions, "|", caption
    END WHILE
    LET caption = fgl_winbutton(title, text, preferred, captions, icon, danger)
    RETURN caption.toLowerCase()
END FUNCTION

# As fgl_winquestion, with up to seven captions of any wording.
PUBLIC FUNCTION fgl_winbutton(
    title STRING, text STRING, preferred STRING, buttons STRING, icon STRING, danger INTEGER)
    RETURNS STRING
    DEFINE captions ARRAY[7] OF STRING
    DEFINE parts base.StringTokenizer
    DEFINE total, index, chosen, way_out INTEGER
    LET parts = base.StringTokenizer.create(buttons, "|")
    WHILE parts.hasMoreTokens() AND total < 7
        LET total = total + 1
        LET captions[total] = parts.nextToken()
        IF DOWNSHIFT(captions[total]) == "cancel" OR (DOWNSHIFT(captions[total]) == "no" AND way_out == 0) THEN
            LET way_out = total
        END IF
    END WHILE
    MENU title ATTRIBUTES(STYLE = "winmsg", COMMENT = text, IMAGE = icon)
        BEFORE MENU
            CALL DIALOG.setActionActive("close", way_out > 0)
            FOR index = 1 TO total
                IF DOWNSHIFT(captions[index]) == DOWNSHIFT(preferred) THEN
                    NEXT OPTION captions[index]
                END IF
            END FOR
        COMMAND captions[1]
            LET chosen = 1
        COMMAND captions[2]
            LET chosen = 2
        COMMAND captions[3]
            LET chosen = 3
        COMMAND captions[4]
            LET chosen = 4
        COMMAND captions[5]
            LET chosen = 5
        COMMAND captions[6]
            LET chosen = 6
        COMMAND captions[7]
            LET chosen = 7
        ON ACTION close ATTRIBUTES(ACCELERATOR = "Escape")
            LET chosen = way_out
    END MENU
    RETURN captions[chosen]
END FUNCTION

# The position, length and type are those of a text terminal; the answer is any text, or NULL after Cancel.
PUBLIC FUNCTION fgl_winprompt(x INTEGER, y INTEGER, text STRING, preset STRING, width INTEGER, type INTEGER)
    RETURNS STRING
    LET int_flag = FALSE
    PROMPT text FOR preset ATTRIBUTES(WITHOUT DEFAULTS)
    RETURN IIF(int_flag, NULL, preset)
END FUNCTION
