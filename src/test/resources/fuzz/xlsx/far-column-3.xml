<worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><f>A</f><v>A</v></c><c r='Bschedule2' s='1'><v>0.0627</v>/v></c></row></sheetData></worksheet>
